package jzfirrtl.ir;

import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.internal.IrRule;
import jzfirrtl.ir.internal.Limits;
import org.jspecify.annotations.Nullable;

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
    return counted(new Decl(count, kind, name, type, location));
  }

  /**
   * Makes a declaration to stand for one leaf of another, which is its {@link Decl#origin()}.
   *
   * @param name null for the other's name with the leaf's suffix
   */
  public Decl declareLeaf(Decl.Kind kind, @Nullable String name, Decl whole, int leaf) {
    return counted(new Decl(count, kind, name, whole, leaf));
  }

  private Decl counted(Decl decl) {
    // Even a declaration without leaves has a slot, by which a pass can know it.
    count += Math.max(1, decl.type().leafCount());
    if (count > Limits.SLOTS) {
      throw IrRule.MODULE_TOO_LARGE.fault(Limits.SLOTS).orAt(decl.location());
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
