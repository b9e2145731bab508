package jzfirrtl.ir;

import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.internal.IrRule;

/** Makes the declarations of one module, and numbers their leaves. Not for several threads. */
public final class Slots {
  private int count;

  /** Starts a new module. */
  public Slots() {}

  /** Goes on after the declarations of a module. */
  public Slots(ModuleDef module) {
    count = module.slotCount();
  }

  /** Makes a declaration; a statement or the module's ports must then hold it. */
  public Decl declare(Decl.Kind kind, String name, Type type, Location location) {
    return declare(kind, name, "", type, location);
  }

  /** Makes a declaration whose name is {@code stem + suffix}, which are joined only on demand. */
  public Decl declare(Decl.Kind kind, String stem, String suffix, Type type, Location location) {
    Decl decl = new Decl(count, kind, stem, stem.isEmpty() ? "" : suffix, type, location, null);
    // Even a declaration without leaves has a slot, by which a pass can know it.
    count += Math.max(1, type.leafCount());
    if (count > Limits.SLOTS) {
      throw IrRule.MODULE_TOO_LARGE.fault(Limits.SLOTS).orAt(location);
    }
    return decl;
  }

  /** Makes a node for a value; the name may be "". */
  public Node node(String name, Expr value, Location location) {
    return new Node(declare(Decl.Kind.NODE, name, value.type(), location), value);
  }

  /** Returns the number of slots given out. */
  public int count() {
    return count;
  }
}
