package jzfirrtl.pass.analysis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.PropertyAssign;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubAccess;

/** Which statements of a module read and drive each declaration, found in one walk. */
public final class Uses {
  private final Map<Decl, List<Stmt>> readers = new HashMap<>();
  private final Map<Decl, List<Stmt>> drivers = new HashMap<>();

  private Uses() {}

  /** Finds the uses in a module, in any form. */
  public static Uses of(ModuleDef module) {
    Uses uses = new Uses();
    module.forEachStatement(uses::add);
    return uses;
  }

  /** Returns the statements that read any part of a declaration, each once, in order. */
  public List<Stmt> readers(Decl decl) {
    return Collections.unmodifiableList(readers.getOrDefault(decl, List.of()));
  }

  /**
   * Returns the statements that drive any part of a declaration, each once, in order: its connects,
   * invalidates, defines and attaches, or the node itself.
   */
  public List<Stmt> drivers(Decl decl) {
    return Collections.unmodifiableList(drivers.getOrDefault(decl, List.of()));
  }

  private void add(Stmt stmt) {
    if (stmt instanceof Connect connect) {
      drive(connect.sink(), stmt);
      read(connect.source(), stmt);
      if (!connect.sink().type().isPassive() && connect.source() instanceof Ref source) {
        drive(source, stmt);
        read(connect.sink(), stmt);
      }
    } else if (stmt instanceof Define define) {
      drive(define.sink(), stmt);
      read(define.source(), stmt);
    } else if (stmt instanceof PropertyAssign assign) {
      drive(assign.sink(), stmt);
      read(assign.source(), stmt);
    } else if (stmt instanceof Invalidate invalidate) {
      drive(invalidate.target(), stmt);
    } else {
      stmt.forEachExpr(expr -> read(expr, stmt));
      if (stmt instanceof Node node) {
        note(drivers, node.decl(), stmt);
      } else if (stmt instanceof Attach) {
        stmt.forEachExpr(net -> drive((Ref) net, stmt));
      }
    }
  }

  private void drive(Ref sink, Stmt stmt) {
    if (sink instanceof Decl decl) {
      note(drivers, decl, stmt);
      return;
    }
    drive((Ref) sink.operand(0), stmt);
    if (sink instanceof SubAccess access) {
      read(access.index(), stmt);
    }
  }

  private void read(Expr expr, Stmt stmt) {
    if (expr instanceof Decl decl) {
      note(readers, decl, stmt);
    }
    for (int i = 0; i < expr.operandCount(); i++) {
      read(expr.operand(i), stmt);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Two statements that are alike are still two uses.
  private static void note(Map<Decl, List<Stmt>> uses, Decl decl, Stmt stmt) {
    List<Stmt> known = uses.computeIfAbsent(decl, unused -> new ArrayList<>(2));
    if (known.isEmpty() || known.get(known.size() - 1) != stmt) {
      known.add(stmt);
    }
  }
}
