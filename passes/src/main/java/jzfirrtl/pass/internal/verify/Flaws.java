package jzfirrtl.pass.internal.verify;

import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.ModuleDef;
import org.jspecify.annotations.Nullable;

/** Keeps the first flaw of one module; later ones are mostly its echoes. */
final class Flaws {
  private final ModuleDef module;
  private Location location;
  private @Nullable Flaw first;

  Flaws(ModuleDef module) {
    this.module = module;
    this.location = module.header().location();
  }

  void moveTo(Location place) {
    location = place == Location.UNKNOWN ? module.header().location() : place;
  }

  void add(String problem) {
    if (first == null) {
      first = new Flaw(module.name(), location, problem);
    }
  }

  @Nullable Flaw first() {
    return first;
  }
}
