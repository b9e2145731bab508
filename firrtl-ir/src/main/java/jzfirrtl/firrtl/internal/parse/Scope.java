package jzfirrtl.firrtl.internal.parse;

import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Stmt;
import org.jspecify.annotations.Nullable;

/** A block of a module's body, and what holds inside it. */
final class Scope {
  final Scopes owner;
  final @Nullable Scope parent;

  /** Whatever this block declares has this slot or a later one. */
  final int firstSlot;

  /** The index of the block's first statement among those that are pending. */
  final int firstStatement;

  final Location location;

  /** The condition or the subject that selects this block; null if nothing does. */
  final @Nullable Expr condition;

  /** The innermost layer block that this is or is in, or else the body. */
  final Scope layerBlock;

  /** The dotted path of that block's layer, or "". */
  final String layer;

  final boolean isConditional;
  boolean isOpen = true;

  /** What the statement holds before this block: a {@code when}'s first branch, or results. */
  @Nullable List<Stmt> earlierBlock;

  /** Makes the scope of a whole body. */
  Scope(Scopes owner) {
    this.owner = owner;
    this.parent = null;
    this.firstSlot = 0;
    this.firstStatement = 0;
    this.location = Location.UNKNOWN;
    this.condition = null;
    this.layerBlock = this;
    this.layer = "";
    this.isConditional = false;
  }

  /** Makes a nested scope; it is a layer block if its layer is not its parent's. */
  Scope(Scope parent, Location location, @Nullable Expr condition, String layer) {
    this.owner = parent.owner;
    this.parent = parent;
    this.firstSlot = owner.slotCount();
    this.firstStatement = owner.pending().size();
    this.location = location;
    this.condition = condition;
    this.layerBlock = layer.equals(parent.layer) ? parent.layerBlock : this;
    this.layer = layer;
    this.isConditional = condition != null || parent.isConditional;
  }

  /** Returns whether a declaration that is visible was made in this block. */
  boolean holds(Decl decl) {
    return decl.slot() >= firstSlot;
  }
}
