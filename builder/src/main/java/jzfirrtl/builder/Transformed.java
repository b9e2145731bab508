package jzfirrtl.builder;

import java.util.Map;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;

/** A part whose clock domains mean something else inside than outside. */
final class Transformed extends Fragment {
  private final Elaboratable part;
  private final UnaryOperator<Scope> inside;

  private Transformed(Elaboratable part, UnaryOperator<Scope> inside) {
    this.part = part;
    this.inside = inside;
  }

  static Fragment renamed(Elaboratable part, Map<String, String> names) {
    Map<String, String> copy = Map.copyOf(names);
    copy.values().forEach(Names::checked);
    return new Transformed(part, outside -> outside.renaming(copy));
  }

  static Fragment controlled(Elaboratable part, String domain, Value value, boolean isReset) {
    Location location = Caller.location(0);
    return new Transformed(
        part,
        outside -> {
          // The value is computed outside, where the domains that it names have their meaning.
          Signal signal = Signal.of(domain + (isReset ? "_clear" : "_enable"), 1).at(location);
          outside.driveWire(signal, value.any(), location);
          return outside.controlling(domain, new Timing.Control(signal, isReset));
        });
  }

  @Override
  void addTo(Scope scope, String name) {
    inside.apply(scope).add(part, name);
  }
}
