package jzfirrtl.builder;

import java.util.List;
import java.util.Optional;
import jzfirrtl.builder.ValueCastable.Operator;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;

/** Amaranth's operators, in terms of the IR's, which want equal signs and round towards zero. */
final class Arithmetic {
  private Arithmetic() {}

  static Value apply(Operator operator, Value a, ValueLike right) {
    if (right instanceof ValueCastable castable) {
      Optional<ValueLike> reflected = castable.reflect(operator, a);
      if (reflected.isPresent()) {
        return reflected.get().asValue();
      }
    }
    Value b = right.asValue();
    boolean signed = a.shape().isSigned() || b.shape().isSigned();
    return switch (operator) {
      case ADD -> mixed(Op.ADD, a, b);
      case SUB -> withSign(mixed(Op.SUB, a, b), true);
      case MUL -> fit(mixed(Op.MUL, a, b), new Shape(a.width() + b.width(), signed));
      case FLOOR_DIV -> floorDiv(a, b, signed);
      case MOD -> mod(a, b, signed);
      case AND -> withSign(mixed(Op.AND, a, b), signed);
      case OR -> withSign(mixed(Op.OR, a, b), signed);
      case XOR -> withSign(mixed(Op.XOR, a, b), signed);
      case SHL -> Primitive.of(Op.DSHL, a, unsigned(b, "a shift amount"));
      case SHR -> Primitive.of(Op.DSHR, a, unsigned(b, "a shift amount"));
    };
  }

  /** Applies an operation of the IR to operands that may differ in sign. */
  static Value mixed(Op op, Value a, Value b) {
    return Primitive.of(op, beside(a, b), beside(b, a));
  }

  static Value mux(Value selector, Value then, Value otherwise) {
    Value select = selector.any();
    Shape shape = then.shape().union(otherwise.shape());
    if (select instanceof Const known) {
      return fit(known.value().signum() != 0 ? then : otherwise, shape);
    }
    if (then == otherwise) {
      return then.plain();
    }
    return Primitive.of(
        List.of(select, fit(then, shape), fit(otherwise, shape)),
        exprs -> Prim.mux(exprs.get(0), exprs.get(1), exprs.get(2)));
  }

  /** Shifts left, or right by a negative amount. */
  static Value shift(Value value, long amount) {
    if (amount == 0) {
      return value.plain();
    }
    int distance = (int) Math.min(Math.abs(amount), Integer.MAX_VALUE);
    return Primitive.of(amount > 0 ? Op.SHL : Op.SHR, value, distance);
  }

  /** Cuts a value or extends it by its own sign, and then reads it as the shape does. */
  static Value fit(Value value, Shape shape) {
    Value sized = value.plain();
    if (value.width() < shape.width()) {
      sized = Primitive.of(Op.PAD, value, shape.width());
    } else if (value.width() > shape.width()) {
      sized = Primitive.of(Op.TAIL, value, value.width() - shape.width());
    }
    return withSign(sized, shape.isSigned());
  }

  static Value unsigned(Value value, String role) {
    if (value.shape().isSigned()) {
      throw new IllegalArgumentException(role + " must be unsigned, but is " + value.shape());
    }
    return value;
  }

  private static Value withSign(Value value, boolean signed) {
    return value.shape().isSigned() == signed
        ? value
        : Primitive.of(signed ? Op.AS_SINT : Op.AS_UINT, value);
  }

  /** Returns a value made signed if the other one is. */
  private static Value beside(Value value, Value other) {
    boolean convert = other.shape().isSigned() && !value.shape().isSigned();
    return convert ? Primitive.of(Op.CVT, value) : value;
  }

  private static Value floorDiv(Value a, Value b, boolean signed) {
    Value quotient = mixed(Op.DIV, a, b);
    if (signed) {
      quotient = quotient.sub(wasRoundedUp(mixed(Op.REM, a, b), b));
    }
    Shape shape = b.shape().isSigned() ? Shape.signed(a.width() + 1) : a.shape();
    return mux(b, fit(quotient, shape), Const.of(0, shape));
  }

  private static Value mod(Value a, Value b, boolean signed) {
    Value remainder = mixed(Op.REM, a, b);
    if (signed) {
      remainder = mux(wasRoundedUp(remainder, b), remainder.add(b), remainder);
    }
    return mux(b, fit(remainder, b.shape()), Const.of(0, b.shape()));
  }

  /** Whether a division that rounds towards zero gave more than the exact quotient. */
  private static Value wasRoundedUp(Value remainder, Value divisor) {
    return remainder.any().and(remainder.lt(0).xor(divisor.lt(0)));
  }
}
