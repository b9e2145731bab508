package jzfirrtl.jz.internal.rule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** Gathers messages, each rule once at each place, however often that place is elaborated. */
public final class Reporter {
  private record Key(String rule, Location location) {}

  private final Map<Key, Diagnostic> messages = new LinkedHashMap<>();
  private int errorCount;
  private int refusalCount;

  public void report(Rule rule, Location location, Object... arguments) {
    report(Diagnostic.of(rule, location, arguments));
  }

  public void report(Diagnostic message) {
    Key key = new Key(message.rule(), message.location());
    if (message.severity() == Severity.ERROR) {
      errorCount++;
      messages.put(key, message);
    } else {
      messages.putIfAbsent(key, message);
    }
  }

  /** Reports a fault and returns what to throw in order to abandon the faulty construct. */
  public Refusal refuse(Rule rule, Location location, Object... arguments) {
    report(rule, location, arguments);
    return new Refusal();
  }

  /** Does one piece of work, and returns false if it was abandoned. */
  public boolean attempt(Runnable work) {
    try {
      work.run();
      return true;
    } catch (Refusal refusal) {
      refusalCount++;
      return false;
    }
  }

  /**
   * Counts errors and abandoned work, repeats included, so that a step can tell if it was clean.
   */
  public int faults() {
    return errorCount + refusalCount;
  }

  /** Does one piece of work, and returns its result unless it was abandoned. */
  public <T> Optional<T> result(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (Refusal refusal) {
      refusalCount++;
      return Optional.empty();
    }
  }

  /** Returns whether the same rule has been reported at the same place. */
  public boolean hasReported(Diagnostic message) {
    return messages.containsKey(new Key(message.rule(), message.location()));
  }

  public void forgetMessages() {
    messages.clear();
  }

  public List<Diagnostic> messages() {
    return List.copyOf(messages.values());
  }
}
