package jzfirrtl.pass.internal.layers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import org.jspecify.annotations.Nullable;

/**
 * Decides the scope of each statement of a module. A node, a wire or a register that only a layer
 * uses moves into it: Chisel computes the condition of an assertion outside the block, and that
 * logic is no part of the design.
 */
final class Placement {
  private final LayerTable layers;
  private final List<Stmt> statements;
  private final List<LayerScope> written;

  /** By statement: the slot of the movable declaration that it declares or drives, or -1. */
  private final int[] owners;

  /** By the slot of a declaration: the scope that it is written in. */
  private final LayerScope[] declared;

  /** By the slot of a declaration that may move: its statement, its connect, and who needs it. */
  private final @Nullable Stmt[] movable;

  private final @Nullable Expr[] drivers;
  private final @Nullable LayerScope[] needed;

  /** By the slot of a declaration that nothing needs: where it can stay without moving others. */
  private final @Nullable LayerScope[] resting;

  Placement(ModuleDef module, LayerScope design, LayerTable layers) {
    this.layers = layers;
    this.statements = new ArrayList<>(module.slotCount());
    this.written = new ArrayList<>(module.slotCount());
    this.declared = new LayerScope[module.slotCount()];
    this.movable = new Stmt[module.slotCount()];
    this.drivers = new Expr[module.slotCount()];
    this.needed = new LayerScope[module.slotCount()];
    this.resting = new LayerScope[module.slotCount()];
    Arrays.fill(declared, design);
    flatten(module.body(), design);
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target != null && !annotation.is(Annotations.POWER_UP)) {
        movable[target.root().slot()] = null;
      }
    }
    this.owners = new int[statements.size()];
    for (int i = 0; i < owners.length; i++) {
      owners[i] = ownerOf(statements.get(i));
    }
    findUses();
  }

  /** Returns the statements that are not disabled, in order, without the blocks around them. */
  List<Stmt> statements() {
    return statements;
  }

  /** Returns the scope of a statement by its index; null for a temporary that nothing uses. */
  @Nullable LayerScope scopeOf(int index) {
    return owners[index] < 0 ? written.get(index) : needed[owners[index]];
  }

  /** Returns the scope that holds a declaration. */
  LayerScope homeOf(Decl decl) {
    LayerScope scope = needed[decl.slot()];
    return scope == null ? declared[decl.slot()] : scope;
  }

  private void flatten(List<Stmt> block, LayerScope scope) {
    for (int i = 0; i < block.size(); i++) {
      Stmt stmt = block.get(i);
      if (stmt instanceof LayerBlock inner) {
        LowerLayers.Fate fate = layers.fate(inner.layer());
        if (fate != LowerLayers.Fate.DISABLE) {
          flatten(inner.body(), fate == LowerLayers.Fate.KEEP ? scope.child(inner) : scope);
        }
        continue;
      }
      statements.add(stmt);
      written.add(scope);
      Decl decl = declarationOf(stmt);
      if (stmt instanceof Connect connect) {
        drivers[connect.sink().slot()] = connect.source();
      } else if (decl != null) {
        declared[decl.slot()] = scope;
        if (decl.type() instanceof GroundType && !decl.has(Feature.ANALOG)) {
          movable[decl.slot()] = stmt;
        }
      }
    }
  }

  private void findUses() {
    for (int i = 0; i < statements.size(); i++) {
      if (owners[i] < 0) {
        needAll(statements.get(i), written.get(i));
      }
    }
    // A signal that the designer named stays, used or not: removing it is the optimiser's choice.
    for (int i = 0; i < statements.size(); i++) {
      Decl unused =
          owners[i] >= 0 && needed[owners[i]] == null ? declarationOf(statements.get(i)) : null;
      if (unused != null && !unused.isTemporary()) {
        need(unused, innermostRead(unused, written.get(i)));
      }
    }
  }

  /** Returns the innermost of a scope and those that hold what an expression reads. */
  private LayerScope innermostRead(Expr expr, LayerScope scope) {
    if (!(expr instanceof Ref ref)) {
      LayerScope innermost = scope;
      for (int i = 0; i < expr.operandCount(); i++) {
        innermost = innermostRead(expr.operand(i), innermost);
      }
      return innermost;
    }
    int slot = ref.slot();
    LayerScope home = needed[slot] == null ? resting[slot] : needed[slot];
    if (home == null) {
      home = declared[ref.root().slot()];
      resting[slot] = home;
      Expr value = movable[slot] instanceof Node node ? node.value() : drivers[slot];
      if (movable[slot] != null && value != null) {
        home = innermostRead(value, home);
        resting[slot] = home;
      }
    }
    return home.commonWith(scope) == scope ? home : scope;
  }

  private int ownerOf(Stmt stmt) {
    Ref owner = stmt instanceof Connect connect ? connect.sink() : declarationOf(stmt);
    return owner != null && movable[owner.slot()] != null ? owner.slot() : -1;
  }

  /** Returns what a statement declares. Testing for a class is quicker than for an interface. */
  static @Nullable Decl declarationOf(Stmt stmt) {
    if (stmt instanceof Node node) {
      return node.decl();
    }
    return !(stmt instanceof Connect) && stmt instanceof Declaration other ? other.decl() : null;
  }

  private void needAll(Stmt stmt, LayerScope scope) {
    if (stmt instanceof Connect connect) {
      need(connect.source(), scope);
      return;
    }
    stmt.map(
        expr -> {
          need(expr, scope);
          return expr;
        });
  }

  /** A declaration's scope only moves outwards, so it is visited once for each level at most. */
  private void need(Expr expr, LayerScope scope) {
    if (!(expr instanceof Ref ref)) {
      for (int i = 0, count = expr.operandCount(); i < count; i++) {
        need(expr.operand(i), scope);
      }
      return;
    }
    Stmt declaration = movable[ref.slot()];
    LayerScope before = needed[ref.slot()];
    LayerScope after = before == null || before == scope ? scope : before.commonWith(scope);
    if (declaration == null || after == before) {
      return;
    }
    needed[ref.slot()] = after;
    if (declaration instanceof Node node) {
      need(node.value(), after);
      return;
    }
    needAll(declaration, after);
    Expr driver = drivers[ref.slot()];
    if (driver != null) {
      need(driver, after);
    }
  }
}
