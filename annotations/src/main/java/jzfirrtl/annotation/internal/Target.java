package jzfirrtl.annotation.internal;

import java.util.List;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import org.jspecify.annotations.Nullable;

/**
 * A place in a circuit.
 *
 * @param root the module that the path starts in; null for the circuit itself
 * @param path the instances from the root down to the module that holds the target
 * @param part what is named in that module; null for the module itself
 */
record Target(@Nullable ModuleDef root, List<Instance> path, @Nullable Ref part) {
  static final Target CIRCUIT = new Target(null, List.of(), null);

  /** Returns the last instance of the path as a part of its parent, where that is what is named. */
  Target asInstance() {
    if (part != null || path.isEmpty()) {
      return this;
    }
    int last = path.size() - 1;
    return new Target(root, path.subList(0, last), path.get(last).decl());
  }
}
