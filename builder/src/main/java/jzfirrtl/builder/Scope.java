package jzfirrtl.builder;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** A place in a design: the module that its logic goes into, and what domains' names mean there. */
final class Scope {
  private final Netlist netlist;
  private final Unit unit;
  private final @Nullable Scope parent;
  private Map<String, ClockDomain> domains = Map.of();
  private Map<String, String> renames = Map.of();
  private Map<String, Timing.Control> controls = Map.of();
  private final List<Value> reads = new ArrayList<>();
  private final List<Consumer<Lowering>> actions = new ArrayList<>();

  Scope(Netlist netlist, Unit unit, @Nullable Scope parent) {
    this.netlist = netlist;
    this.unit = unit;
    this.parent = parent;
  }

  private Scope inner(Unit innerUnit) {
    return innerUnit.adopt(new Scope(netlist, innerUnit, this));
  }

  Scope enter(String name, Map<String, ClockDomain> defined, Location location) {
    Scope inner = inner(name.isEmpty() || netlist.isInPass() ? unit : unit.child(name, location));
    inner.domains = defined;
    return inner;
  }

  Scope renaming(Map<String, String> names) {
    Scope inner = inner(unit);
    inner.renames = names;
    return inner;
  }

  Scope controlling(String domain, Timing.Control control) {
    Scope inner = inner(unit);
    inner.controls = Map.of(domain, control);
    return inner;
  }

  Netlist netlist() {
    return netlist;
  }

  Unit unit() {
    return unit;
  }

  void add(Elaboratable part, String name) {
    Fragment fragment = part.elaborate();
    netlist.place(fragment);
    fragment.addTo(this, name);
  }

  Timing timing(String innerName, Location location) {
    String name = innerName;
    ClockDomain domain = null;
    List<Timing.Control> inserted = new ArrayList<>();
    for (Scope scope = this; scope != null; scope = scope.parent) {
      name = scope.renames.getOrDefault(name, name);
      Timing.Control control = scope.controls.get(name);
      if (control != null) {
        inserted.add(control);
      }
      if (domain == null) {
        domain = scope.domains.get(name);
      }
    }
    return new Timing(netlist.use(domain, name, location), inserted);
  }

  void driveWire(Signal signal, Value value, Location location) {
    netlist.claim(signal, unit, null, location);
    later(List.of(value), lowering -> lowering.drive(signal, value, location));
  }

  void driveRegister(Signal signal, Value value, Timing timing, Location location) {
    ClockDomain domain = timing.domain();
    netlist.claim(signal, unit, domain, location);
    reads.add(domain.clock());
    if (signal.isReset()) {
      domain.reset().ifPresent(reads::add);
    }
    Value next = timing.next(signal, value);
    later(List.of(next), lowering -> lowering.drive(signal, next, location));
  }

  /** Notes IR to be written once every signal is declared, and the values that it will read. */
  void later(List<Value> values, Consumer<Lowering> action) {
    reads.addAll(values);
    actions.add(action);
  }

  /** Returns the signals that the logic here reads. */
  List<Signal> signalsRead() {
    List<Signal> signals = new ArrayList<>();
    Set<Value> seen = new HashSet<>();
    Deque<Value> pending = new ArrayDeque<>(reads);
    while (!pending.isEmpty()) {
      Value value = pending.pop().plain();
      if (!seen.add(value)) {
        continue;
      }
      if (value instanceof Primitive primitive) {
        pending.addAll(primitive.operands());
      } else if (value instanceof DomainSignal named) {
        pending.add(named.resolve(this));
      } else if (value instanceof Signal signal) {
        signals.add(signal);
      } else if (value instanceof Imported && !netlist.isInPass()) {
        throw new DiagnosticException(BuilderRule.EXPRESSION_OUTSIDE_PASS, unit.location(), value);
      }
    }
    return signals;
  }

  void write(Body body) {
    Lowering lowering = new Lowering(body, named -> named.resolve(this));
    actions.forEach(action -> action.accept(lowering));
  }
}
