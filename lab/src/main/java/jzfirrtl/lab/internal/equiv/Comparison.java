package jzfirrtl.lab.internal.equiv;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import jzfirrtl.lab.internal.sim.Machine;
import jzfirrtl.lab.internal.sim.Netlist;
import jzfirrtl.lab.internal.sim.Signal;
import jzfirrtl.lab.internal.sim.Stimulus;
import jzfirrtl.lab.internal.sim.Vcd;
import org.jspecify.annotations.Nullable;

/**
 * Drives two netlists alike, and compares each bit that both know.
 *
 * <p>The cycles are spent on runs of growing length, each from power-up, because unknown values
 * pile up in a long one. The first run has no reset and assumes nothing. In the others, state that
 * has the same name on both sides starts at zero, and comparing begins after the first edge.
 */
final class Comparison {
  /** A netlist, and what messages call it. */
  record Side(String label, Netlist netlist) {}

  private record Pair(Signal first, Signal second) {}

  private static final int FIRST_RUN = 16;
  private static final int LONGEST_RUN = 1024;
  private static final int RESET_PERIOD = 100;

  private final String module;
  private final Side first;
  private final Side second;
  private final Coverage coverage;
  private final List<Pair> inputs;
  private final List<Pair> observed;
  private final Set<String> sharedState = new HashSet<>();

  /** Also compares the outputs of those instances inside whose module is {@code tapped}. */
  Comparison(String module, Side first, Side second, Predicate<String> tapped, Coverage coverage) {
    this.module = module;
    this.first = first;
    this.second = second;
    this.coverage = coverage;
    this.inputs = pairs(first.netlist.inputs(), second.netlist.inputs());
    // The deepest come first, so that a difference is found where it begins.
    this.observed = pairs(first.netlist.taps(), second.netlist.taps());
    observed.removeIf(
        tap ->
            !tap.first.module().equals(tap.second.module())
                || !tapped.test(tap.first.module())
                || !tap.first.bits().isLive()
                || !tap.second.bits().isLive());
    observed.sort(Comparator.comparingInt(tap -> -tap.first.scope().length()));
    observed.addAll(pairs(first.netlist.outputs(), second.netlist.outputs()));
    Map<String, Integer> secondState = second.netlist.openState();
    first
        .netlist
        .openState()
        .forEach(
            (key, count) -> {
              if (count.equals(secondState.get(key))) {
                sharedState.add(key);
              }
            });
  }

  Optional<Difference> search(long seed, long cycles) {
    long spent = 0;
    int length = FIRST_RUN;
    for (int run = 0; spent < cycles; run++) {
      long runSeed = seed * 1_000_003 + run;
      boolean resets = run > 0;
      int runCycles = (int) Math.min(length, cycles - spent);
      Run attempt = new Run(runSeed, resets, null);
      Optional<String> found = attempt.play(runCycles);
      coverage.add(attempt.sampledBits, attempt.knownBits);
      if (found.isPresent()) {
        Consumer<Vcd> replay = vcd -> new Run(runSeed, resets, vcd).play(runCycles);
        return Optional.of(new Difference(attempt.culprit, found.get(), replay));
      }
      spent += length;
      length = Math.min(2 * length, LONGEST_RUN);
    }
    return Optional.empty();
  }

  /** Pairs the signals whose key occurs once on each side, with the same width. */
  private static List<Pair> pairs(List<Signal> firsts, List<Signal> seconds) {
    Map<String, List<Signal>> others = byKey(seconds);
    List<Pair> pairs = new ArrayList<>();
    byKey(firsts)
        .forEach(
            (key, mine) -> {
              List<Signal> theirs = others.getOrDefault(key, List.of());
              if (mine.size() == 1
                  && theirs.size() == 1
                  && mine.get(0).width() == theirs.get(0).width()) {
                pairs.add(new Pair(mine.get(0), theirs.get(0)));
              }
            });
    return pairs;
  }

  private static Map<String, List<Signal>> byKey(List<Signal> signals) {
    Map<String, List<Signal>> groups = new LinkedHashMap<>();
    for (Signal signal : signals) {
      groups.computeIfAbsent(signal.key(), key -> new ArrayList<>()).add(signal);
    }
    return groups;
  }

  /** One run from power-up. */
  private final class Run {
    private final boolean resets;
    private final @Nullable Vcd vcd;
    private final Stimulus stimulus;
    private final Events firstEvents = new Events(first.netlist.hasHiddenActions());
    private final Events secondEvents = new Events(second.netlist.hasHiddenActions());
    private final Machine a;
    private final Machine b;
    private String culprit = module;
    private long sampledBits;
    private long knownBits;

    Run(long seed, boolean resets, @Nullable Vcd vcd) {
      this.resets = resets;
      this.vcd = vcd;
      this.stimulus = new Stimulus(seed);
      Predicate<String> startsAtZero = key -> resets && sharedState.contains(key);
      a = new Machine(first.netlist, startsAtZero, firstEvents);
      b = new Machine(second.netlist, startsAtZero, secondEvents);
      first.netlist.inputs().forEach(a::forget);
      second.netlist.inputs().forEach(b::forget);
      for (Pair input : inputs) {
        a.set(input.first, BigInteger.ZERO);
        b.set(input.second, BigInteger.ZERO);
        stimulus.add(
            Collections.max(
                List.of(first.netlist.roleOf(input.first), second.netlist.roleOf(input.second))),
            input.first.width(),
            (word, value) -> {
              a.set(input.first, word, value);
              b.set(input.second, word, value);
            });
      }
      for (int i = 0; vcd != null && i < 2; i++) {
        List<Pair> shown = i == 0 ? inputs : observed;
        vcd.add(first.label, a, shown.stream().map(Pair::first).toList());
        vcd.add(second.label, b, shown.stream().map(Pair::second).toList());
      }
    }

    Optional<String> play(int cycles) {
      for (int cycle = 0; cycle < cycles; cycle++) {
        boolean counts = cycle > 0 || !resets;
        stimulus.change(resets && cycle % RESET_PERIOD < Stimulus.RESET_CYCLES);
        Optional<String> found = settleAndCompare();
        if (counts && found.isPresent()) {
          return Optional.of("in cycle " + cycle + ", before the clock edge, " + found.get());
        }
        stimulus.rise();
        found = settleAndCompare();
        if (counts && found.isPresent()) {
          return Optional.of("in cycle " + cycle + ", after the clock edge, " + found.get());
        }
        stimulus.fall();
        a.settle();
        b.settle();
      }
      return Optional.empty();
    }

    private Optional<String> settleAndCompare() {
      a.settle();
      b.settle();
      if (vcd != null) {
        vcd.sample();
      }
      culprit = module;
      Optional<String> found =
          compareSignals()
              .or(() -> firstEvents.missingFrom(secondEvents).map(event -> onlyIn(first, event)))
              .or(() -> secondEvents.missingFrom(firstEvents).map(event -> onlyIn(second, event)));
      firstEvents.clear();
      secondEvents.clear();
      return found;
    }

    private Optional<String> compareSignals() {
      for (Pair pair : observed) {
        int width = pair.first.width();
        sampledBits += width;
        knownBits += width;
        for (int word = 0; word * Long.SIZE < width; word++) {
          long unknown = a.unknown(pair.first, word) | b.unknown(pair.second, word);
          knownBits -= Long.bitCount(unknown);
          if (((a.value(pair.first, word) ^ b.value(pair.second, word)) & ~unknown) != 0) {
            return Optional.of(describe(pair));
          }
        }
      }
      return Optional.empty();
    }

    private String describe(Pair pair) {
      boolean isOwn = first.netlist.outputs().contains(pair.first);
      culprit = isOwn ? module : pair.first.module();
      String what = isOwn && !pair.first.scope().isEmpty() ? "instance input '" : "output '";
      return what
          + pair.first.path()
          + "' is "
          + shown(a, pair.first)
          + " ("
          + first.label
          + ") and "
          + shown(b, pair.second)
          + " ("
          + second.label
          + ")";
    }
  }

  private static String onlyIn(Side side, String event) {
    return event + " happens on one side only (" + side.label + ")";
  }

  private static String shown(Machine machine, Signal signal) {
    String bits = machine.binary(signal);
    return bits.contains("x") ? "0b" + bits : "0x" + new BigInteger(bits, 2).toString(16);
  }
}
