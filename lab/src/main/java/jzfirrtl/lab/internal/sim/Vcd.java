package jzfirrtl.lab.internal.sim;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Writes a value change dump. A failure to write is thrown as an {@link UncheckedIOException}. */
public final class Vcd {
  private static final char FIRST_CODE = '!';
  private static final int CODES = '~' - FIRST_CODE + 1;

  private static final class Trace {
    final List<String> scopes;
    final Machine machine;
    final Signal signal;

    /** Each word's value and unknown bits, when last written. */
    final long[] last;

    String code = "";

    Trace(List<String> scopes, Machine machine, Signal signal) {
      this.scopes = scopes;
      this.machine = machine;
      this.signal = signal;
      this.last = new long[2 * signal.bits().words.length];
    }

    boolean update() {
      boolean changed = false;
      for (int word = 0; word < last.length / 2; word++) {
        long value = machine.value(signal, word);
        long unknown = machine.unknown(signal, word);
        changed |= value != last[2 * word] || unknown != last[2 * word + 1];
        last[2 * word] = value;
        last[2 * word + 1] = unknown;
      }
      return changed;
    }
  }

  private final Appendable out;
  private final List<Trace> traces = new ArrayList<>();
  private long time;

  /** Writes to a sink that the caller closes. */
  public Vcd(Appendable out) {
    this.out = out;
  }

  /** Adds signals under a top scope, before the first sample. */
  public void add(String top, Machine machine, List<Signal> signals) {
    for (Signal signal : signals) {
      if (signal.width() > 0) {
        String path = signal.scope().isEmpty() ? top : top + '.' + signal.scope();
        traces.add(new Trace(List.of(path.split("\\.", -1)), machine, signal));
      }
    }
  }

  /** Writes what has changed, one unit of time after the last sample. */
  public void sample() {
    StringBuilder text = time == 0 ? header() : new StringBuilder();
    text.append('#').append(time).append('\n');
    for (Trace trace : traces) {
      if (trace.update() || time == 0) {
        String digits = trace.machine.binary(trace.signal);
        text.append(digits.length() == 1 ? digits : 'b' + digits + ' ')
            .append(trace.code)
            .append('\n');
      }
    }
    time++;
    try {
      out.append(text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private StringBuilder header() {
    // A space sorts before any character of a name, which keeps each scope together.
    traces.sort(Comparator.comparing(trace -> String.join(" ", trace.scopes)));
    StringBuilder text = new StringBuilder("$timescale 1ns $end\n");
    List<String> open = List.of();
    for (int i = 0; i < traces.size(); i++) {
      Trace trace = traces.get(i);
      changeScope(text, open, trace.scopes);
      open = trace.scopes;
      trace.code = code(i);
      text.append("$var wire ").append(trace.signal.width()).append(' ').append(trace.code);
      text.append(' ').append(plain(trace.signal.name())).append(" $end\n");
    }
    changeScope(text, open, List.of());
    return text.append("$enddefinitions $end\n");
  }

  private static void changeScope(StringBuilder text, List<String> from, List<String> to) {
    int common = 0;
    while (common < Math.min(from.size(), to.size()) && from.get(common).equals(to.get(common))) {
      common++;
    }
    text.append("$upscope $end\n".repeat(from.size() - common));
    for (String scope : to.subList(common, to.size())) {
      text.append("$scope module ").append(plain(scope)).append(" $end\n");
    }
  }

  private static String plain(String name) {
    return name.isEmpty() ? "_" : name.replaceAll("\\W", "_");
  }

  private static String code(int index) {
    String last = String.valueOf((char) (FIRST_CODE + index % CODES));
    return index < CODES ? last : code(index / CODES) + last;
  }
}
