package jzfirrtl.lab.internal.report;

import jzfirrtl.ir.Expr;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Prim;

/** How large a circuit is; each module counts once, however many instances it has. */
record Size(long modules, long statements, long operations) {
  static final Size NOTHING = new Size(0, 0, 0);

  static Size of(ModuleDef module) {
    long[] counts = new long[2];
    module.forEachStatement(
        stmt -> {
          counts[0]++;
          stmt.forEachExpr(expr -> counts[1] += operationsIn(expr));
        });
    return new Size(1, counts[0], counts[1]);
  }

  Size plus(Size other) {
    return new Size(
        modules + other.modules, statements + other.statements, operations + other.operations);
  }

  private static long operationsIn(Expr expr) {
    long count = expr instanceof Prim ? 1 : 0;
    for (int i = 0; i < expr.operandCount(); i++) {
      count += operationsIn(expr.operand(i));
    }
    return count;
  }
}
