package jzfirrtl.builder;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import jzfirrtl.diagnostic.Location;

/** Runs the statements of a module, to find one value for each signal that they drive. */
final class Assignments {
  /** Stands for the name of a domain in a combinational statement. */
  static final String COMBINATIONAL = "";

  record Branch(Value condition, List<Consumer<Assignments>> steps) {}

  private record Claim(String domain, Location location) {}

  private final Scope scope;
  private final Map<Signal, Claim> claims = new LinkedHashMap<>();

  /** What each open branch has assigned so far, the innermost first. */
  private final Deque<Map<Signal, Value>> branches = new ArrayDeque<>();

  private Claim current = new Claim(COMBINATIONAL, Location.UNKNOWN);

  private Assignments(Scope scope) {
    this.scope = scope;
  }

  static void drive(Scope scope, List<Consumer<Assignments>> steps) {
    Assignments assignments = new Assignments(scope);
    Map<Signal, Value> values = assignments.run(steps);
    assignments.claims.forEach(
        (signal, claim) -> {
          Value value = Objects.requireNonNull(values.get(signal));
          if (claim.domain.equals(COMBINATIONAL)) {
            scope.driveWire(signal, value, claim.location);
          } else {
            Timing timing = scope.timing(claim.domain, claim.location);
            scope.driveRegister(signal, value, timing, claim.location);
          }
        });
  }

  Scope scope() {
    return scope;
  }

  void apply(String domain, Statement statement) {
    current = new Claim(domain, statement.location());
    statement.applyTo(this);
  }

  void update(Signal signal, Write write) {
    Claim first = claims.putIfAbsent(signal, current);
    if (first != null && !first.domain.equals(current.domain)) {
      throw Netlist.drivenTwice(signal, current.location, first.location);
    }
    branches.element().put(signal, write.over(valueOf(signal)));
  }

  void when(Value condition, Runnable step) {
    firstOf(List.of(new Branch(condition, List.of(unused -> step.run()))));
  }

  void firstOf(List<Branch> chain) {
    List<Map<Signal, Value>> outcomes = new ArrayList<>();
    for (Branch branch : chain) {
      outcomes.add(run(branch.steps));
    }
    Map<Signal, Value> merged = new LinkedHashMap<>();
    for (int i = chain.size() - 1; i >= 0; i--) {
      Value condition = chain.get(i).condition;
      Map<Signal, Value> taken = outcomes.get(i);
      taken.keySet().forEach(signal -> merged.computeIfAbsent(signal, this::valueOf));
      merged.replaceAll(
          (signal, later) ->
              Value.mux(condition, taken.getOrDefault(signal, valueOf(signal)), later));
    }
    branches.element().putAll(merged);
  }

  private Map<Signal, Value> run(List<Consumer<Assignments>> steps) {
    branches.push(new LinkedHashMap<>());
    for (Consumer<Assignments> step : steps) {
      step.accept(this);
    }
    return branches.pop();
  }

  /** Returns what a signal would be given if no more statements followed. */
  private Value valueOf(Signal signal) {
    for (Map<Signal, Value> assigned : branches) {
      Value value = assigned.get(signal);
      if (value != null) {
        return value;
      }
    }
    Claim claim = Objects.requireNonNull(claims.get(signal));
    return claim.domain.equals(COMBINATIONAL) ? signal.init() : signal;
  }
}
