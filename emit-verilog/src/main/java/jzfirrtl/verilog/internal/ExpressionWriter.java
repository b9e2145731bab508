package jzfirrtl.verilog.internal;

import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;

/**
 * Writes expressions so that Verilog's rules for widths and signs never matter: whatever is written
 * is unsigned, and has exactly the width of its context.
 *
 * <p>A value is taken to go on upwards with zeros or with its sign, and any range of its bits can
 * be asked for. So {@code tail(add(a, b), 1)} asks {@code add} for its low bits, and is {@code a +
 * b}.
 */
final class ExpressionWriter {
  private final Scope scope;
  private final StringBuilder out;
  private final LineBreaks breaks;

  ExpressionWriter(Scope scope, StringBuilder out) {
    this.scope = scope;
    this.out = out;
    this.breaks = new LineBreaks(out);
  }

  /** Writes a value, extended or cut to a width above 0. */
  void write(Expr expr, int width) {
    write(expr, 0, width, Precedence.CONDITIONAL);
    breaks.finish();
  }

  /** Writes an operation at the width that it has to be computed at. */
  void writeWhole(Expr value, int width) {
    if (value instanceof Prim prim
        && (prim.op() == Op.DIV || prim.op() == Op.REM)
        && width == workingWidth(prim)) {
      writeQuotient(prim, width, Precedence.CONDITIONAL);
      breaks.finish();
    } else {
      write(value, width);
    }
  }

  /** Writes the inverse of a condition. */
  void writeInverse(Expr condition) {
    writeNot(condition, 0, 1, Precedence.CONDITIONAL);
    breaks.finish();
  }

  /**
   * Writes {@code width} bits of a value from bit {@code low}, in parentheses if it binds loosely.
   */
  void write(Expr expr, int low, int width, Precedence context) {
    Expr value = scope.inlining.resolve(expr);
    if (value instanceof Literal literal) {
      Syntax.number(out, width, Concatenation.bitsOf(literal.value(), low, width));
    } else if ((long) low + width > value.width()) {
      new Concatenation(scope, expr, low, width).write(this, out, breaks, context);
    } else if (value instanceof Ref signal) {
      select(scope.names.of(signal), scope.declaredWidth(signal), low, width);
    } else if (!(value instanceof Prim prim && writeOperation(prim, low, width, context))) {
      writeOther(expr, value, low, width, context);
    }
  }

  /** Writes bits of a value by way of its name. */
  void writeNamed(Expr expr, int low, int width) {
    String name = scope.named(expr);
    select(name, scope.declaredWidth(expr), low, width);
  }

  private void writeOther(Expr expr, Expr value, int low, int width, Precedence context) {
    if (value instanceof Intrinsic intrinsic && width == value.width()) {
      IntrinsicWriter.writeExpression(scope, intrinsic, out, context);
    } else if (value instanceof Intrinsic || value instanceof Prim) {
      writeNamed(expr, low, width);
    } else {
      throw new IllegalStateException("not in low form: " + value);
    }
  }

  /** Returns false if these bits of the result can only be selected from a wire. */
  private boolean writeOperation(Prim prim, int low, int width, Precedence context) {
    Expr a = prim.first();
    switch (prim.op()) {
      case AS_UINT, AS_SINT, AS_CLOCK, AS_ASYNC_RESET, PAD, CVT, TAIL ->
          write(a, low, width, context);
      case BITS -> write(a, low + prim.parameter(1), width, context);
      case HEAD -> write(a, low + a.width() - prim.parameter(0), width, context);
      case SHR -> write(a, low + Math.min(prim.parameter(0), a.width()), width, context);
      case CAT, SHL -> new Concatenation(scope, prim, low, width).write(this, out, breaks, context);
      case NOT -> writeNot(a, low, width, context);
      case AND -> writeChain(prim, "& ", Precedence.AND, low, width, context);
      case OR -> writeChain(prim, "| ", Precedence.OR, low, width, context);
      case XOR -> writeChain(prim, "^ ", Precedence.XOR, low, width, context);
      case MUX -> writeConditional(prim, low, width, context);
      case LT, LEQ, GT, GEQ, EQ, NEQ -> writeComparison(prim, false, context);
      case ANDR, ORR, XORR -> writeReduction(prim, context);
      case DIV, REM -> {
        if (width == workingWidth(prim)) {
          writeQuotient(prim, width, context);
        } else {
          select(scope.spill(prim, workingWidth(prim)), workingWidth(prim), low, width);
        }
      }
      default -> {
        return low == 0 && writeArithmetic(prim, width, context);
      }
    }
    return true;
  }

  /** The low bits of these depend only on the low bits of the operands, but for a right shift. */
  private boolean writeArithmetic(Prim prim, int width, Precedence context) {
    switch (prim.op()) {
      case ADD -> writeBinary(prim, "+ ", Precedence.SUM, Precedence.SUM, width, context);
      case SUB -> {
        if (prim.first() instanceof Literal minuend && minuend.isZero()) {
          writeUnary('-', prim.second(), 0, width, context);
        } else {
          writeBinary(prim, "- ", Precedence.SUM, Precedence.PRODUCT, width, context);
        }
      }
      case MUL -> writeBinary(prim, "* ", Precedence.PRODUCT, Precedence.UNARY, width, context);
      case NEG -> writeUnary('-', prim.first(), 0, width, context);
      case DSHL -> writeShift(prim, "<< ", width, context);
      case DSHR -> {
        if (width != prim.width()) {
          return false;
        }
        writeShift(prim, prim.type().isSigned() ? ">>> " : ">> ", width, context);
      }
      default -> throw new IllegalStateException("not in low form: " + prim);
    }
    return true;
  }

  private void writeChain(
      Prim prim, String operator, Precedence own, int low, int width, Precedence context) {
    boolean parenthesized = open(own, context);
    write(prim.first(), low, width, own);
    operator(operator, own);
    write(prim.second(), low, width, own);
    close(parenthesized);
  }

  private void writeBinary(
      Prim prim, String operator, Precedence own, Precedence right, int width, Precedence context) {
    boolean parenthesized = open(own, context);
    write(prim.first(), 0, width, own);
    operator(operator, own);
    write(prim.second(), 0, width, right);
    close(parenthesized);
  }

  private void writeUnary(char operator, Expr operand, int low, int width, Precedence context) {
    boolean parenthesized = open(Precedence.UNARY, context);
    out.append(operator);
    write(operand, low, width, Precedence.PRIMARY);
    close(parenthesized);
  }

  private void writeNot(Expr operand, int low, int width, Precedence context) {
    Prim inner = scope.inlining.resolve(operand) instanceof Prim prim ? prim : null;
    if (inner != null && isComparison(inner.op())) {
      writeComparison(inner, true, context);
    } else if (inner != null && inner.op() == Op.ORR) {
      writeComparison(Prim.of(Op.EQ, Exprs.asUInt(inner.first()), Literal.FALSE), false, context);
    } else if (inner != null && inner.op() == Op.NOT) {
      write(inner.first(), low, width, context);
    } else {
      writeUnary('~', operand, low, width, context);
    }
  }

  private void writeReduction(Prim prim, Precedence context) {
    int width = prim.first().width();
    if (width == 0) {
      out.append(prim.op() == Op.ANDR ? "1'h1" : "1'h0");
      return;
    }
    char operator =
        switch (prim.op()) {
          case ANDR -> '&';
          case ORR -> '|';
          default -> '^';
        };
    // Beside a binary operator, as in a | |b, it would be hard to read.
    writeUnary(
        operator,
        prim.first(),
        0,
        width,
        context.isLooserThan(Precedence.OR) ? context : Precedence.PRIMARY);
  }

  private void writeConditional(Prim mux, int low, int width, Precedence context) {
    if (width > 1 && isMask(mux)) {
      write(mux.first(), 0, 1, startRepeat(width));
      endRepeat();
      return;
    }
    boolean parenthesized = open(Precedence.CONDITIONAL, context);
    write(mux.first(), 0, 1, Precedence.ARM);
    breaks.space(LineBreaks.QUESTION_MARK);
    out.append("? ");
    write(mux.second(), low, width, Precedence.ARM);
    breaks.space(LineBreaks.COLON);
    out.append(": ");
    write(mux.third(), low, width, Precedence.CONDITIONAL);
    close(parenthesized);
  }

  private static boolean isMask(Prim mux) {
    return mux.second() instanceof Literal high
        && high.width() == mux.width()
        && high.isAllOnes()
        && mux.third() instanceof Literal low
        && low.isZero();
  }

  /** Starts to repeat what is written next, and returns the context for that. */
  Precedence startRepeat(int count) {
    out.append('{').append(count);
    breaks.open('{');
    return Precedence.CONDITIONAL;
  }

  void endRepeat() {
    breaks.close('}');
    out.append('}');
  }

  private void writeComparison(Prim prim, boolean inverted, Precedence context) {
    boolean equality = prim.op() == Op.EQ || prim.op() == Op.NEQ;
    boolean parenthesized = open(equality ? Precedence.EQUALITY : Precedence.RELATION, context);
    int width = Math.max(1, Math.max(prim.first().width(), prim.second().width()));
    boolean signed = prim.first().type().isSigned() && !equality;
    writeOperand(prim.first(), width, signed, Precedence.SHIFT);
    operator(
        switch (prim.op()) {
          case LT -> inverted ? ">= " : "< ";
          case LEQ -> inverted ? "> " : "<= ";
          case GT -> inverted ? "<= " : "> ";
          case GEQ -> inverted ? "< " : ">= ";
          default -> (prim.op() == Op.EQ) != inverted ? "== " : "!= ";
        },
        Precedence.RELATION);
    writeOperand(prim.second(), width, signed, Precedence.SHIFT);
    close(parenthesized);
  }

  private void writeShift(Prim prim, String operator, int width, Precedence context) {
    boolean signed = prim.op() == Op.DSHR && prim.type().isSigned();
    boolean parenthesized = signed ? openUnsigned() : open(Precedence.SHIFT, context);
    writeOperand(prim.first(), width, signed, Precedence.UNARY);
    operator(operator, Precedence.SHIFT);
    write(prim.second(), 0, Math.max(1, prim.second().width()), Precedence.UNARY);
    close(parenthesized);
  }

  private void writeQuotient(Prim prim, int width, Precedence context) {
    boolean signed = prim.type().isSigned();
    boolean parenthesized = signed ? openUnsigned() : open(Precedence.PRODUCT, context);
    writeOperand(prim.first(), width, signed, Precedence.UNARY);
    operator(prim.op() == Op.DIV ? "/ " : "% ", Precedence.PRODUCT);
    writeOperand(prim.second(), width, signed, Precedence.UNARY);
    close(parenthesized);
  }

  private void writeOperand(Expr operand, int width, boolean signed, Precedence context) {
    if (signed) {
      out.append("$signed");
      breaks.open('(');
    }
    write(operand, 0, width, signed ? Precedence.CONDITIONAL : context);
    close(signed);
  }

  private void select(String name, int declaredWidth, int low, int width) {
    if (low + width > declaredWidth) {
      throw new IllegalStateException("bit " + (low + width - 1) + " of " + name + " was cut");
    }
    out.append(name);
    if (width != declaredWidth) {
      out.append('[');
      if (width > 1) {
        out.append(low + width - 1).append(':');
      }
      out.append(low).append(']');
    }
  }

  private void operator(String operator, Precedence own) {
    breaks.space(LineBreaks.rankOf(own));
    out.append(operator);
  }

  private boolean open(Precedence own, Precedence context) {
    boolean needed = own.needsParenthesesIn(context);
    if (needed) {
      breaks.open('(');
    }
    return needed;
  }

  /** The cast shields a signed operation from the unsigned expression around it. */
  private boolean openUnsigned() {
    out.append("$unsigned");
    breaks.open('(');
    return true;
  }

  private void close(boolean parenthesized) {
    if (parenthesized) {
      breaks.close(')');
    }
  }

  private static int workingWidth(Prim quotient) {
    return Math.max(
        quotient.width(), Math.max(quotient.first().width(), quotient.second().width()));
  }

  private static boolean isComparison(Op op) {
    return op == Op.EQ
        || op == Op.NEQ
        || op == Op.LT
        || op == Op.LEQ
        || op == Op.GT
        || op == Op.GEQ;
  }
}
