package jzfirrtl.builder;

import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;

/** The clock or the reset of a domain that is known only by name until the design is built. */
final class DomainSignal extends Value {
  private final String domain;
  private final boolean isClock;
  private final Location location = Caller.location(0);

  DomainSignal(String domain, boolean isClock) {
    super(Shape.unsigned(1));
    this.domain = Names.checked(domain);
    this.isClock = isClock;
  }

  Value resolve(Scope scope) {
    ClockDomain found = scope.timing(domain, location).domain();
    if (isClock) {
      return found.clock();
    }
    return found
        .reset()
        .orElseThrow(
            () -> new DiagnosticException(BuilderRule.DOMAIN_HAS_NO_RESET, location, domain));
  }

  @Override
  Target target() {
    return (write, assignments) -> {
      Value resolved = resolve(assignments.scope());
      Target target = resolved.target();
      if (target == null) {
        throw new DiagnosticException(BuilderRule.DRIVEN_TWICE, location, resolved);
      }
      target.accept(write, assignments);
    };
  }
}
