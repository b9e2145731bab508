package jzfirrtl.pass.internal.optimize;

import java.math.BigInteger;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * Rules for what only moves bits. Operands are atoms, and unsigned unless a method says otherwise.
 */
final class SliceRules {
  /** How many concatenations deep a slice is followed, which keeps long chains linear. */
  private static final int DEEPEST_SLICE = 200;

  private final Values values;

  SliceRules(Values values) {
    this.values = values;
  }

  static Literal zeros(int width) {
    return Literal.of(GroundType.uint(width), BigInteger.ZERO);
  }

  static boolean isZero(Expr atom) {
    return atom instanceof Literal literal && literal.isZero();
  }

  /** Returns an atom for the bits of a ground atom. */
  Expr unsigned(Expr atom) {
    return atom.type().is(GroundType.Kind.UINT)
        ? atom
        : values.atom(cast(atom, GroundType.uint(atom.width())));
  }

  /** Casts a ground atom to a type of its width. */
  Expr cast(Expr atom, Type type) {
    Prim inner = values.definition(atom);
    boolean isCast =
        inner != null
            && (inner.op() == Op.AS_UINT
                || inner.op() == Op.AS_SINT
                || inner.op() == Op.AS_CLOCK
                || inner.op() == Op.AS_ASYNC_RESET);
    Expr source = inner != null && isCast && !atom.type().equals(type) ? inner.first() : atom;
    if (source instanceof Literal literal && type.isInteger()) {
      return Literal.wrapping(type, literal.value());
    }
    return Exprs.cast(source, type);
  }

  /** Extends an atom of either sign to a width that is not smaller. */
  Expr extend(Expr atom, int width) {
    if (atom.width() == width || atom instanceof Literal) {
      return Exprs.resize(atom, width);
    }
    if (!atom.type().isSigned()) {
      return cat(zeros(width - atom.width()), atom);
    }
    Prim inner = values.as(atom, Op.PAD);
    return Prim.of(Op.PAD, inner == null ? atom : inner.first(), width);
  }

  /** Returns an atom without the zeros that were put above it. A literal stays as it is. */
  Expr significant(Expr atom) {
    Prim cat = values.as(atom, Op.CAT);
    return cat != null && isZero(cat.first()) ? cat.second() : atom;
  }

  /** Returns how many low bits of an atom can be other than zero. */
  int significantWidth(Expr atom) {
    return atom instanceof Literal literal
        ? literal.value().bitLength()
        : significant(atom).width();
  }

  /** Returns an atom for the same number without its leading zeros; a literal takes the width. */
  Expr narrowed(Expr atom, int width) {
    return atom instanceof Literal ? Exprs.resize(atom, width) : significant(atom);
  }

  /** Shifts an atom of either sign. */
  Expr shiftLeft(Expr atom, int amount) {
    Expr shifted = cat(unsigned(atom), zeros(amount));
    return atom.type().isSigned()
        ? cast(values.atom(shifted), GroundType.sint(shifted.width()))
        : shifted;
  }

  /** Shifts an atom of either sign, of which at least one bit stays. */
  Expr shiftRight(Expr atom, int amount) {
    int top = atom.width() - 1;
    Expr shifted = bits(unsigned(atom), top, Math.min(amount, top));
    return atom.type().isSigned()
        ? cast(values.atom(shifted), GroundType.sint(shifted.width()))
        : shifted;
  }

  Expr bits(Expr atom, int high, int low) {
    return bits(atom, high, low, DEEPEST_SLICE);
  }

  private Expr bits(Expr atom, int high, int low, int depth) {
    if (high - low + 1 == atom.width()) {
      return atom;
    }
    if (atom instanceof Literal literal) {
      return Literal.wrapping(GroundType.uint(high - low + 1L), literal.value().shiftRight(low));
    }
    Prim inner = values.definition(atom);
    Expr folded = inner == null || depth == 0 ? null : bitsOf(inner, high, low, depth - 1);
    return folded == null ? Prim.bits(atom, high, low) : folded;
  }

  private @Nullable Expr bitsOf(Prim inner, int high, int low, int depth) {
    return switch (inner.op()) {
      case BITS -> bits(inner.first(), high + inner.parameter(1), low + inner.parameter(1), depth);
      case CAT -> bitsOfCat(inner.first(), inner.second(), high, low, depth);
      case AND, OR -> bitsOfMasked(inner, high, low, depth);
      case AS_UINT -> {
        Prim pad = values.as(inner.first(), Op.PAD);
        yield pad != null && high < pad.first().width()
            ? bits(unsigned(pad.first()), high, low, depth)
            : null;
      }
      default -> null;
    };
  }

  private @Nullable Expr bitsOfCat(Expr upper, Expr lower, int high, int low, int depth) {
    int boundary = lower.width();
    if (high < boundary) {
      return bits(lower, high, low, depth);
    }
    if (low >= boundary) {
      return bits(upper, high - boundary, low - boundary, depth);
    }
    if (!(upper instanceof Literal || lower instanceof Literal)) {
      return null;
    }
    Expr upperPart = values.atom(bits(upper, high - boundary, 0, depth));
    return cat(upperPart, values.atom(bits(lower, boundary - 1, low, depth)));
  }

  /** Where a constant mask is all zeros or all ones, the operation falls away. */
  private @Nullable Expr bitsOfMasked(Prim inner, int high, int low, int depth) {
    if (!(inner.second() instanceof Literal)
        || high >= inner.first().width()
        || high >= inner.second().width()) {
      return null;
    }
    Literal mask = (Literal) bits(inner.second(), high, low, depth);
    if (!mask.isZero() && !mask.isAllOnes()) {
      return null;
    }
    return mask.isZero() == (inner.op() == Op.AND) ? mask : bits(inner.first(), high, low, depth);
  }

  Expr cat(Expr upper, Expr lower) {
    if (upper.width() == 0 || lower.width() == 0) {
      return upper.width() == 0 ? lower : upper;
    }
    Expr joined = joined(upper, lower);
    if (joined != null) {
      return joined;
    }
    Prim upperCat = values.as(upper, Op.CAT);
    if (upperCat != null && isZero(upperCat.first())) {
      // Leading zeros stay outermost, where the other rules look for them.
      return Prim.of(Op.CAT, upperCat.first(), values.atom(cat(upperCat.second(), lower)));
    }
    Prim lowerCat = values.as(lower, Op.CAT);
    joined = lowerCat == null ? null : joined(upper, lowerCat.first());
    if (lowerCat != null && joined != null) {
      return Prim.of(Op.CAT, values.atom(joined), lowerCat.second());
    }
    joined = upperCat == null ? null : joined(upperCat.second(), lower);
    if (upperCat != null && joined != null) {
      return Prim.of(Op.CAT, upperCat.first(), values.atom(joined));
    }
    return Prim.of(Op.CAT, upper, lower);
  }

  /** Returns one value for two literals, or for two slices that meet. */
  private @Nullable Expr joined(Expr upper, Expr lower) {
    if (upper instanceof Literal a && lower instanceof Literal b) {
      return Literal.of(
          GroundType.uint((long) a.width() + b.width()),
          a.value().shiftLeft(b.width()).or(b.value()));
    }
    Prim high = values.as(upper, Op.BITS);
    Prim low = values.as(lower, Op.BITS);
    if (high == null
        || low == null
        || high.first() != low.first()
        || high.parameter(1) != low.parameter(0) + 1) {
      return null;
    }
    boolean whole = high.width() + low.width() == high.first().width();
    return whole ? high.first() : Prim.bits(high.first(), high.parameter(0), low.parameter(1));
  }
}
