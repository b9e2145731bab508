package jzfirrtl.builder;

import jzfirrtl.diagnostic.Location;

/** Logic that is ready to be built: a module, an instance, a memory, or one of them transformed. */
public abstract sealed class Fragment implements Elaboratable
    permits ModuleBuilder, InstanceBuilder, MemoryBuilder, Transformed {
  private final Location location = Caller.location(0);

  Fragment() {}

  @Override
  public final Fragment elaborate() {
    return this;
  }

  final Location location() {
    return location;
  }

  /** Adds this logic to a design, under a name; with "" it is the scope's own module. */
  abstract void addTo(Scope scope, String name);
}
