package jzfirrtl.lab.internal.sim;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Types;
import jzfirrtl.lab.internal.sim.Cell.Kind;

/** Builds the primitive operations, at any width, from cells. */
final class Operations {
  /** The bits of a shift amount that address a place within one word. */
  private static final int WORD_SHIFT = 6;

  private Operations() {}

  /** Builds any operation but {@code mux} and {@code validif}; one with one operand ignores b. */
  static Bits apply(Prim prim, Bits a, Bits b) {
    boolean signed = prim.first().type().isSigned();
    int width = prim.width();
    int amount = prim.parameter(0);
    return switch (prim.op()) {
      case ADD -> sum(Kind.ADD, a.resize(width, signed), b.resize(width, signed));
      case SUB -> sum(Kind.SUB, a.resize(width, signed), b.resize(width, signed));
      case NEG -> sum(Kind.SUB, Bits.zero(width), a.resize(width, signed));
      case MUL -> width > Bits.WORD ? big(prim, a, b) : product(a, b, width, signed);
      case DIV, REM -> Bits.mux(any(b), big(prim, a, b), Bits.unknown(width));
      case LT -> Bits.of(1, less(a, b, signed));
      case GT -> Bits.of(1, less(b, a, signed));
      case GEQ -> Bits.of(1, Cell.not(less(a, b, signed)));
      case LEQ -> Bits.of(1, Cell.not(less(b, a, signed)));
      case EQ -> Bits.of(1, compare(Kind.EQUAL, a, b, signed));
      case NEQ -> Bits.of(1, compare(Kind.UNEQUAL, a, b, signed));
      case PAD, CVT, TAIL, AS_UINT, AS_SINT, AS_CLOCK, AS_ASYNC_RESET, AS_RESET ->
          a.resize(width, signed);
      case SHL -> a.above(Bits.zero(amount));
      case SHR -> signed && amount >= a.width ? Bits.of(1, a.sign()) : top(a, width);
      case HEAD -> top(a, width);
      case BITS -> a.slice(prim.parameter(1), width);
      case DSHL -> shiftLeft(a.resize(width, signed), b);
      case DSHR -> signed ? shiftRightSigned(a, b) : shiftRight(a, b);
      case NOT -> not(a);
      case AND -> bitwise(Cell::and, a.resize(width, signed), b.resize(width, signed));
      case OR -> bitwise(Cell::or, a.resize(width, signed), b.resize(width, signed));
      case XOR -> bitwise(Cell::xor, a.resize(width, signed), b.resize(width, signed));
      case ANDR -> Bits.of(1, equal(a, ones(a.width)));
      case ORR -> Bits.of(1, any(a));
      case XORR -> Bits.of(1, parity(a));
      case CAT -> a.above(b);
      case MUX, VALID_IF, AS_FIXED_POINT, INCP, DECP, SETP ->
          throw new IllegalArgumentException("not an operation on integers: " + prim);
    };
  }

  static Bits bitwise(BinaryOperator<Cell> operation, Bits a, Bits b) {
    return Bits.of(a.width, i -> operation.apply(a.word(i), b.word(i)));
  }

  static Bits not(Bits a) {
    return bitwise(Cell::xor, a, ones(a.width));
  }

  static Cell any(Bits a) {
    return compare(Kind.UNEQUAL, a, Bits.zero(0), false);
  }

  static Cell equal(Bits a, Bits b) {
    return compare(Kind.EQUAL, a, b, false);
  }

  private static Bits ones(int width) {
    return Bits.constant(width, BigInteger.ONE.negate());
  }

  private static Bits top(Bits a, int count) {
    return a.slice(a.width - count, count);
  }

  private static Bits big(Prim prim, Bits a, Bits b) {
    Cell[] operands = Arrays.copyOf(a.words, a.words.length + b.words.length);
    System.arraycopy(b.words, 0, operands, a.words.length, b.words.length);
    Cell whole = new Cell(Kind.BIG, 1, 0, operands).holding(new Cell.BigOperation(prim, a, b));
    return Bits.of(
        prim.width(), i -> new Cell(Kind.PART, Bits.wordWidth(prim.width(), i), i, whole));
  }

  private static Bits product(Bits a, Bits b, int width, boolean signed) {
    Cell left = a.resize(width, signed).low();
    return Bits.of(width, new Cell(Kind.MUL, width, 0, left, b.resize(width, signed).low()));
  }

  /** Adds or subtracts word by word, with a ripple carry. */
  private static Bits sum(Kind kind, Bits a, Bits b) {
    Cell[] words = new Cell[a.words.length];
    Cell carry = Cell.constant(0);
    for (int i = 0; i < words.length; i++) {
      int width = Bits.wordWidth(a.width, i);
      Cell partial = new Cell(kind, width, 0, a.word(i), b.word(i));
      words[i] = i == 0 ? partial : new Cell(kind, width, 0, partial, carry);
      if (i + 1 < words.length) {
        Cell first = wrapped(kind, a.word(i), partial);
        carry = i == 0 ? first : Cell.or(first, wrapped(kind, partial, words[i]));
      }
    }
    return Bits.of(a.width, i -> words[i]);
  }

  private static Cell wrapped(Kind kind, Cell before, Cell after) {
    return kind == Kind.ADD
        ? Cell.test(Kind.LESS, after, before)
        : Cell.test(Kind.LESS, before, after);
  }

  private static Cell compare(Kind kind, Bits a, Bits b, boolean signed) {
    int width = Math.max(a.width, b.width);
    Bits left = a.resize(width, signed);
    Bits right = b.resize(width, signed);
    Cell result = Cell.test(kind, left.low(), right.low());
    for (int i = 1; i < left.words.length; i++) {
      Cell next = Cell.test(kind, left.word(i), right.word(i));
      result = kind == Kind.EQUAL ? Cell.and(result, next) : Cell.or(result, next);
    }
    return result;
  }

  private static Cell less(Bits a, Bits b, boolean signed) {
    int width = Math.max(1, Math.max(a.width, b.width));
    Bits left = a.resize(width, signed);
    Bits right = b.resize(width, signed);
    if (signed) {
      Bits signBit = Bits.constant(width, BigInteger.ONE.shiftLeft(width - 1));
      left = bitwise(Cell::xor, left, signBit);
      right = bitwise(Cell::xor, right, signBit);
    }
    Cell result = Cell.test(Kind.LESS, left.low(), right.low());
    for (int i = 1; i < left.words.length; i++) {
      Cell same = Cell.test(Kind.EQUAL, left.word(i), right.word(i));
      result = Cell.mux(same, result, Cell.test(Kind.LESS, left.word(i), right.word(i)));
    }
    return result;
  }

  private static Cell parity(Bits a) {
    Cell folded = a.low();
    for (int i = 1; i < a.words.length; i++) {
      folded = Cell.xor(folded, a.word(i));
    }
    return new Cell(Kind.PARITY, 1, 0, folded);
  }

  /** Shifts a value that already has the width of the result. */
  private static Bits shiftLeft(Bits a, Bits amount) {
    if (a.width <= Bits.WORD) {
      return Bits.of(a.width, new Cell(Kind.SHIFT_LEFT, a.width, 0, a.low(), amount.low()));
    }
    Bits result = a;
    for (int stage = 0; stage < amount.width; stage++) {
      Bits moved = result.above(Bits.zero(1 << stage)).slice(0, a.width);
      result = Bits.mux(amount.bit(stage), moved, result);
    }
    return result;
  }

  private static Bits shiftRight(Bits a, Bits amount) {
    int stages = Math.min(amount.width, Math.max(WORD_SHIFT, Types.indexWidth(a.width)));
    Bits result = a;
    if (a.width <= Bits.WORD) {
      Cell near = amount.slice(0, stages).low();
      result = Bits.of(a.width, new Cell(Kind.SHIFT_RIGHT, a.width, 0, a.low(), near));
    } else {
      for (int stage = 0; stage < stages; stage++) {
        result = Bits.mux(amount.bit(stage), result.slice(1 << stage, a.width), result);
      }
    }
    return Bits.mux(any(top(amount, amount.width - stages)), Bits.zero(a.width), result);
  }

  /** Shifts in zeros between two inversions, which happen only to a negative value. */
  private static Bits shiftRightSigned(Bits a, Bits amount) {
    Bits sign = Bits.repeat(a.sign(), a.width);
    return bitwise(Cell::xor, shiftRight(bitwise(Cell::xor, a, sign), amount), sign);
  }
}
