package jzfirrtl.diagnostic;

import java.util.ArrayList;
import java.util.List;

/** Collects the messages of one compilation. Any thread may report. */
public final class Diagnostics {
  private final boolean strict;
  private final List<Diagnostic> reported = new ArrayList<>();
  private int errorCount;

  /** Makes a collector; with {@code strict}, a {@link Severity#STRICT} rule is an error. */
  public Diagnostics(boolean strict) {
    this.strict = strict;
  }

  /** Returns whether what a specification forbids, but real designs do, is refused. */
  public boolean isStrict() {
    return strict;
  }

  /** Reports a rule, worded with its arguments. */
  public void report(Rule rule, Location location, Object... arguments) {
    report(Diagnostic.of(rule, location, arguments));
  }

  /** Reports a message. */
  public synchronized void report(Diagnostic diagnostic) {
    Diagnostic settled = diagnostic;
    if (diagnostic.severity() == Severity.STRICT) {
      settled = diagnostic.withSeverity(strict ? Severity.ERROR : Severity.WARNING);
    }
    if (settled.severity() == Severity.ERROR) {
      errorCount++;
    }
    reported.add(settled);
  }

  /** Returns whether an error has been reported. */
  public synchronized boolean hasErrors() {
    return errorCount > 0;
  }

  /** Returns each distinct message once, by file and line, whichever thread reported first. */
  public synchronized List<Diagnostic> all() {
    if (reported.isEmpty()) {
      return List.of();
    }
    List<Diagnostic> sorted = new ArrayList<>(reported);
    sorted.sort(Diagnostics::compare);
    List<Diagnostic> distinct = new ArrayList<>();
    for (Diagnostic next : sorted) {
      if (distinct.isEmpty() || compare(distinct.get(distinct.size() - 1), next) != 0) {
        distinct.add(next);
      }
    }
    return List.copyOf(distinct);
  }

  private static int compare(Diagnostic a, Diagnostic b) {
    int order = a.location().file().compareTo(b.location().file());
    if (order == 0) {
      order = Integer.compare(a.location().line(), b.location().line());
    }
    if (order == 0) {
      order = Integer.compare(a.location().column(), b.location().column());
    }
    if (order == 0) {
      order = a.rule().compareTo(b.rule());
    }
    return order == 0 ? a.message().compareTo(b.message()) : order;
  }
}
