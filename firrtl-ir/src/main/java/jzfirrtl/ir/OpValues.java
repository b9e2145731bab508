package jzfirrtl.ir;

import java.math.BigInteger;

/** The value that each primitive operation computes. */
final class OpValues {
  private OpValues() {}

  static BigInteger evaluate(Prim prim, BigInteger a, BigInteger b, BigInteger c) {
    return wrap(exact(prim, a, b, c), prim.width(), prim.type().isSigned());
  }

  /** Returns the low bits of a value, in two's complement if they are signed. */
  static BigInteger wrap(BigInteger value, int width, boolean signed) {
    if (signed ? value.bitLength() < width : value.signum() >= 0 && value.bitLength() <= width) {
      return value;
    }
    BigInteger modulus = BigInteger.ONE.shiftLeft(width);
    BigInteger bits = value.and(modulus.subtract(BigInteger.ONE));
    return signed && width > 0 && bits.testBit(width - 1) ? bits.subtract(modulus) : bits;
  }

  /** The result as an unbounded integer, of which the caller keeps the low bits. */
  private static BigInteger exact(Prim prim, BigInteger a, BigInteger b, BigInteger c) {
    int width = prim.first().width();
    return switch (prim.op()) {
      case ADD -> a.add(b);
      case SUB -> a.subtract(b);
      case MUL -> a.multiply(b);
      case DIV -> b.signum() == 0 ? b : a.divide(b);
      case REM -> b.signum() == 0 ? b : a.remainder(b);
      case LT -> bit(a.compareTo(b) < 0);
      case LEQ -> bit(a.compareTo(b) <= 0);
      case GT -> bit(a.compareTo(b) > 0);
      case GEQ -> bit(a.compareTo(b) >= 0);
      case EQ -> bit(a.equals(b));
      case NEQ -> bit(!a.equals(b));
      case PAD, AS_UINT, AS_SINT, AS_CLOCK, AS_ASYNC_RESET, AS_RESET, CVT, TAIL -> a;
      case SHL -> a.shiftLeft(prim.parameter(0));
      case SHR -> a.shiftRight(prim.parameter(0));
      case DSHL -> a.shiftLeft(b.intValueExact());
      case DSHR -> a.shiftRight(b.min(BigInteger.valueOf(width)).intValueExact());
      case NEG -> a.negate();
      case NOT -> a.not();
      case AND -> a.and(b);
      case OR -> a.or(b);
      case XOR -> a.xor(b);
      case ANDR -> bit(wrap(a, width, false).bitCount() == width);
      case ORR -> bit(a.signum() != 0);
      case XORR -> bit(wrap(a, width, false).bitCount() % 2 == 1);
      case CAT -> a.shiftLeft(prim.second().width()).or(wrap(b, prim.second().width(), false));
      case BITS -> a.shiftRight(prim.parameter(1));
      case HEAD -> a.shiftRight(width - prim.parameter(0));
      case MUX -> a.signum() != 0 ? b : c;
      case VALID_IF -> b;
      case AS_FIXED_POINT, INCP, DECP, SETP ->
          throw new IllegalStateException("fixed point must be lowered first: " + prim);
    };
  }

  private static BigInteger bit(boolean value) {
    return value ? BigInteger.ONE : BigInteger.ZERO;
  }
}
