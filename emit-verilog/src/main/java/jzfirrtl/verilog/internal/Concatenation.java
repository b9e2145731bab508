package jzfirrtl.verilog.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import org.jspecify.annotations.Nullable;

/** Bits of a value as one flat list of pieces, in which neighbours are joined or repeated. */
final class Concatenation {
  /** Bits of an expression or, without one, a constant. */
  private static final class Piece {
    final @Nullable Expr expr;
    BigInteger constant = BigInteger.ZERO;
    int low;
    int width;
    int count = 1;

    /** A sign bit is read a second time, so its value needs a name. */
    boolean named;

    Piece(@Nullable Expr expr, int low, int width) {
      this.expr = expr;
      this.low = low;
      this.width = width;
    }
  }

  private final Scope scope;
  private final List<Piece> pieces = new ArrayList<>(4);

  Concatenation(Scope scope, Expr expr, int low, int width) {
    this.scope = scope;
    add(expr, low, width);
  }

  /** Returns {@code width} bits of a value from bit {@code low}. */
  static BigInteger bitsOf(BigInteger value, int low, int width) {
    BigInteger shifted = value.shiftRight(low);
    return shifted.signum() >= 0 && shifted.bitLength() <= width
        ? shifted
        : shifted.and(BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE));
  }

  void write(ExpressionWriter writer, StringBuilder out, LineBreaks breaks, Precedence context) {
    if (pieces.size() == 1) {
      write(pieces.get(0), writer, out, context);
      return;
    }
    breaks.open('{');
    for (int i = 0; i < pieces.size(); i++) {
      if (i > 0) {
        out.append(',');
        breaks.space(LineBreaks.COMMA);
      }
      write(pieces.get(i), writer, out, Precedence.CONDITIONAL);
    }
    breaks.close('}');
  }

  private static void write(
      Piece piece, ExpressionWriter writer, StringBuilder out, Precedence context) {
    if (piece.expr == null) {
      Syntax.number(out, piece.width, piece.constant);
      return;
    }
    Precedence inner = piece.count > 1 ? writer.startRepeat(piece.count) : context;
    if (piece.named) {
      writer.writeNamed(piece.expr, piece.low, piece.width);
    } else {
      writer.write(piece.expr, piece.low, piece.width, inner);
    }
    if (piece.count > 1) {
      writer.endRepeat();
    }
  }

  /** Adds bits of a value, the highest first. */
  private void add(Expr expr, int low, int width) {
    if (width <= 0) {
      return;
    }
    Expr value = scope.inlining.resolve(expr);
    int inside = Math.max(0, Math.min(width, value.width() - low));
    if (value instanceof Literal literal) {
      addConstant(bitsOf(literal.value(), low, width), width);
    } else if (inside == width) {
      addInside(expr, value, low, width);
    } else if (!value.type().isSigned() || value.width() == 0) {
      addConstant(BigInteger.ZERO, width - inside);
      add(expr, low, inside);
    } else if (value instanceof Prim prim && (prim.op() == Op.PAD || prim.op() == Op.CVT)) {
      add(prim.first(), low, width);
    } else if (value.width() == 1) {
      addPiece(expr, 0, 1, width, false);
    } else {
      addSignExtended(expr, value, low, inside, width - inside);
    }
  }

  private void addSignExtended(Expr expr, Expr value, int low, int inside, int extension) {
    if (value instanceof Prim prim && prim.op() == Op.AS_SINT && startsWithZero(prim.first())) {
      addConstant(BigInteger.ZERO, extension);
      add(expr, low, inside);
      return;
    }
    addPiece(expr, value.width() - 1, 1, extension, true);
    if (inside > 0) {
      addPiece(expr, low, inside, 1, true);
    }
  }

  private boolean startsWithZero(Expr expr) {
    return scope.inlining.resolve(expr) instanceof Prim cat
        && cat.op() == Op.CAT
        && cat.first() instanceof Literal top
        && top.width() > 0
        && top.isZero();
  }

  private void addInside(Expr expr, Expr value, int low, int width) {
    if (!(value instanceof Prim prim)) {
      addPiece(value instanceof Ref ? value : expr, low, width, 1, false);
      return;
    }
    switch (prim.op()) {
      case CAT, SHL -> {
        int boundary = prim.op() == Op.CAT ? prim.second().width() : prim.parameter(0);
        int below = Math.max(0, Math.min(width, boundary - low));
        add(prim.first(), Math.max(0, low - boundary), width - below);
        if (prim.op() == Op.CAT) {
          add(prim.second(), low, below);
        } else if (below > 0) {
          addConstant(BigInteger.ZERO, below);
        }
      }
      case AS_UINT, AS_SINT, PAD, CVT, TAIL -> add(prim.first(), low, width);
      case BITS -> add(prim.first(), low + prim.parameter(1), width);
      default -> addPiece(expr, low, width, 1, false);
    }
  }

  private void addConstant(BigInteger bits, int width) {
    Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
    if (last == null || last.expr != null) {
      last = new Piece(null, 0, 0);
      pieces.add(last);
    }
    last.constant = last.constant.shiftLeft(width).or(bits);
    last.width += width;
  }

  private void addPiece(Expr expr, int low, int width, int count, boolean named) {
    Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
    if (last != null && last.expr == expr && last.named == named) {
      if (last.low == low && last.width == width) {
        last.count += count;
        return;
      }
      if (last.count == 1 && count == 1 && last.low == low + width) {
        last.low = low;
        last.width += width;
        return;
      }
    }
    Piece piece = new Piece(expr, low, width);
    piece.count = count;
    piece.named = named;
    pieces.add(piece);
  }
}
