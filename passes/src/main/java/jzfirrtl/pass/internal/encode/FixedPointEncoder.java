package jzfirrtl.pass.internal.encode;

import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;

/** Lowers the fixed-point values of one module, once every binary point is known. */
final class FixedPointEncoder extends Encoder {
  private final PointConstraints points;

  FixedPointEncoder(PointConstraints points) {
    super(points.module(), Feature.FIXED_POINT);
    this.points = points;
  }

  @Override
  Type typeOf(Expr old) {
    Type type = points.solvedType(old);
    // The width of a multiplexer depends on how far each of its values is shifted.
    return old instanceof Prim ? Types.mapLeaves(type, FixedPointEncoder::unsized) : type;
  }

  @Override
  Type encodedLeaf(Type leaf) {
    return GroundType.sint(leaf.width());
  }

  @Override
  boolean encodeAlike(Type from, Type to) {
    return point(from) == point(to);
  }

  @Override
  Expr convertLeaf(Expr value, Type from, Type to) {
    int lost = point(from) - point(to);
    if (lost > 0 && to.width() == Type.UNKNOWN_WIDTH) {
      // The Scala compiler makes such a sink as wide as its source, and ports must agree with that.
      return Prim.of(Op.DSHR, value, Literal.uint(Types.indexWidth(lost + 1L), lost));
    }
    return shifted(value, -lost);
  }

  @Override
  protected Expr rewrite(Expr expr) {
    if (!(expr instanceof Prim prim)) {
      return super.rewrite(expr);
    }
    if (prim.op() == Op.AS_FIXED_POINT) {
      return Prim.of(Op.AS_SINT, rewrite(prim.first()));
    }
    if (!prim.first().type().is(GroundType.Kind.FIXED)) {
      return super.rewrite(expr);
    }
    int point = point(typeOf(prim.first()));
    return switch (prim.op()) {
      case ADD, SUB, LT, LEQ, GT, GEQ, EQ, NEQ -> {
        int other = point(typeOf(prim.second()));
        Expr first = shifted(rewrite(prim.first()), Math.max(0, other - point));
        Expr second = shifted(rewrite(prim.second()), Math.max(0, point - other));
        yield Prim.of(prim.op(), first, second);
      }
      case INCP, DECP, SETP -> shifted(rewrite(prim.first()), point(typeOf(prim)) - point);
      case SHR -> Prim.of(Op.PAD, super.rewrite(prim), Math.max(1, point));
      default -> super.rewrite(prim);
    };
  }

  private static Expr shifted(Expr value, int places) {
    return places == 0 ? value : Prim.of(places > 0 ? Op.SHL : Op.SHR, value, Math.abs(places));
  }

  private static int point(Type type) {
    return ((GroundType) type).point();
  }

  private static Type unsized(Type leaf) {
    return leaf.is(GroundType.Kind.FIXED)
        ? GroundType.fixed(Type.UNKNOWN_WIDTH, point(leaf))
        : leaf;
  }
}
