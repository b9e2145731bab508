package jzfirrtl.builder;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** An elaborated design: its modules, what drives each signal, and the domains that it uses. */
final class Netlist {
  private record Driver(Unit unit, Location location) {}

  private final boolean inPass;
  private final Unit top;
  private final Map<Signal, Driver> drivers = new HashMap<>();
  private final Set<Fragment> placed = new HashSet<>();
  private final Map<String, ClockDomain> undeclaredDomains = new HashMap<>();
  private final Map<ClockDomain, Location> usedDomains = new LinkedHashMap<>();
  private final Library library = new Library();

  Netlist(boolean inPass, Unit top) {
    this.inPass = inPass;
    this.top = top;
  }

  /** Returns whether all the logic goes into one module that exists already. */
  boolean isInPass() {
    return inPass;
  }

  Library library() {
    return library;
  }

  void elaborate(Elaboratable design) {
    top.adopt(new Scope(this, top, null)).add(design, "");
    top.findReads();
  }

  void place(Fragment fragment) {
    if (!placed.add(fragment)) {
      throw new DiagnosticException(BuilderRule.ADDED_TWICE, fragment.location());
    }
  }

  /** Notes the use of a domain; for one that nothing defines, makes one at the top. */
  ClockDomain use(@Nullable ClockDomain defined, String name, Location location) {
    if (defined == null && inPass) {
      throw new DiagnosticException(BuilderRule.NO_SUCH_DOMAIN, location, name);
    }
    ClockDomain domain =
        defined == null ? undeclaredDomains.computeIfAbsent(name, ClockDomain::of) : defined;
    usedDomains.putIfAbsent(domain, location);
    return domain;
  }

  /** Returns the domains in use whose clocks nothing drives, each with the place of a use. */
  Map<ClockDomain, Location> domainsWithoutClock() {
    Map<ClockDomain, Location> open = new LinkedHashMap<>(usedDomains);
    open.keySet().removeIf(domain -> !(domain.clock() instanceof Signal clock) || isDriven(clock));
    return open;
  }

  /** Notes that a module drives a signal: as a register of a domain, or else as a wire. */
  void claim(Signal signal, Unit unit, @Nullable ClockDomain domain, Location location) {
    claim(signal, unit, location);
    unit.own(signal, domain);
  }

  void claimAsInput(Signal signal) {
    claim(signal, top, signal.location());
    top.addInput(signal);
  }

  private void claim(Signal signal, Unit unit, Location location) {
    Driver first = drivers.putIfAbsent(signal, new Driver(unit, location));
    if (first != null) {
      throw drivenTwice(signal, location, first.location);
    }
  }

  boolean isDriven(Signal signal) {
    return drivers.containsKey(signal);
  }

  /** Adds the ports that take a signal from its driver to a module. */
  void route(Signal signal, Unit reader) {
    Driver driver = drivers.get(signal);
    if (driver != null) {
      reader.receive(signal, driver.unit);
    }
  }

  static DiagnosticException drivenTwice(Signal signal, Location second, Location first) {
    return new DiagnosticException(
        Diagnostic.of(BuilderRule.DRIVEN_TWICE, second, signal)
            .withNote(first, "the other driver is here"));
  }
}
