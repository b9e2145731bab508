package jzfirrtl.pass.internal;

import java.util.HashMap;
import java.util.Map;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import org.jspecify.annotations.Nullable;

/** Names the ground signals of a scalarized module as its source does, for messages. */
public final class WrittenNames {
  private final ModuleDef module;
  private final Circuit circuit;
  private @Nullable Map<Decl, ModuleDef> children;

  /** Does no work until a name is asked for. */
  public WrittenNames(ModuleDef module, Circuit circuit) {
    this.module = module;
    this.circuit = circuit;
  }

  /** Returns {@code io.a} for {@code io_a}, and {@code child.io.a} for {@code child.io_a}. */
  public String of(Ref signal) {
    if (signal instanceof Decl decl) {
      return decl.origin().toString();
    }
    ModuleDef child = children().get(signal.root());
    if (child == null) {
      return signal.toString();
    }
    Ref inside = Hierarchy.portLeaf(child, signal.slot() - signal.root().slot());
    return signal.root() + "." + (inside instanceof Decl port ? port.origin() : inside);
  }

  private Map<Decl, ModuleDef> children() {
    if (children == null) {
      children = new HashMap<>();
      for (Instance instance : module.instances()) {
        children.put(instance.decl(), circuit.module(instance.module()));
      }
    }
    return children;
  }
}
