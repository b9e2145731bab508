package jzfirrtl.lab.internal.reduce;

import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Types;
import org.jspecify.annotations.Nullable;

/**
 * Replaces expressions with one of their operands, or with zero.
 *
 * @param operand the index of the operand, or {@link #ZERO}
 */
record ExpressionRemoval(int operand) implements Edit {
  static final int ZERO = -1;

  @Override
  public int count(ModuleDef module) {
    Removal counter = new Removal(module, operand, 0, 0);
    counter.run();
    return counter.site;
  }

  @Override
  public Circuit apply(Circuit circuit, ModuleDef module, int from, int to) {
    return Edit.replacing(circuit, new Removal(module, operand, from, to).run());
  }

  private static final class Removal extends Rewriter {
    private final int operand;
    private final int from;
    private final int to;
    private @Nullable Expr sink;
    private int site;

    Removal(ModuleDef module, int operand, int from, int to) {
      super(module);
      this.operand = operand;
      this.from = from;
      this.to = to;
    }

    @Override
    protected void rewrite(Stmt stmt) {
      if (stmt instanceof Connect connect) {
        sink = connect.sink();
      } else if (stmt instanceof Invalidate invalidate) {
        sink = invalidate.target();
      }
      emit(rebuild(stmt));
    }

    @Override
    protected Expr rewrite(Expr expr) {
      boolean isSink = expr == sink;
      // What is probed must stay a reference, as a sink must.
      sink = expr instanceof ProbeOf probe ? probe.target() : null;
      Expr smaller = isSink ? null : smaller(expr);
      if (smaller != null && site++ >= from && site <= to) {
        return operand == ZERO ? smaller : rewrite(smaller);
      }
      return super.rewrite(expr);
    }

    private @Nullable Expr smaller(Expr expr) {
      if (operand == ZERO) {
        boolean applies = expr.type().isInteger() && !(expr instanceof Literal);
        return applies ? Exprs.zero(expr.type()) : null;
      }
      boolean applies =
          expr instanceof Prim
              && operand < expr.operandCount()
              && Types.areEquivalent(expr.type(), expr.operand(operand).type());
      return applies ? expr.operand(operand) : null;
    }
  }
}
