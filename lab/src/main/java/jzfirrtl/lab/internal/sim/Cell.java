package jzfirrtl.lab.internal.sim;

import java.util.Objects;
import jzfirrtl.ir.Prim;
import org.jspecify.annotations.Nullable;

/** One operation on unsigned words of at most 64 bits. The bits above its width are zero. */
final class Cell {
  /** What a cell computes from its operands {@code a}, {@code b}, {@code c} and its number. */
  enum Kind {
    /** The number. */
    CONSTANT,
    /** An indeterminate value. */
    UNKNOWN,
    /** Set from outside. */
    INPUT,
    /** The output of the {@link Flop} that is the payload. */
    STATE,
    /** Stands for {@code a}, which is bound later, or never if the signal is invalid. */
    WIRE,
    /** {@code a}, as a clock of which both edges count. */
    BOTH_EDGES,
    AND,
    OR,
    XOR,
    ADD,
    SUB,
    MUL,
    EQUAL,
    UNEQUAL,
    LESS,
    PARITY,
    /** {@code a << b}, with {@code b} below 64. */
    SHIFT_LEFT,
    /** {@code a >>> b}, with {@code b} below 64. */
    SHIFT_RIGHT,
    /** {@code a >>> number}. */
    SLICE,
    /** {@code a << number | b}. */
    JOIN,
    /** {@code a}, whose sign is the bit below {@code number}. */
    SIGN_EXTEND,
    /** {@code a ? b : c}. */
    MUX,
    /** The word at address {@code a} of the {@link Bank} that is the payload. */
    READ,
    /** Computes the {@link BigOperation} that is the payload, for the parts that follow. */
    BIG,
    /** Word {@code number} of what {@code a} computed. */
    PART;

    boolean isSource() {
      return compareTo(STATE) <= 0;
    }
  }

  /** An operation that is left to {@link Prim#evaluate}. */
  record BigOperation(Prim prim, Bits first, Bits second) {}

  static final Cell[] NO_OPERANDS = {};

  final Kind kind;
  final int width;
  final long number;
  Cell[] operands;
  @Nullable Object payload;

  /** The cell that computes this one's value, once {@link Simplifier} has been here. */
  @Nullable Cell simplified;

  boolean visiting;
  boolean isNeeded;
  boolean triggers;

  /** The place of the value in a {@link Machine}, or -1 if nothing needs it. */
  int index = -1;

  Cell(Kind kind, int width, long number, Cell... operands) {
    this.kind = kind;
    this.width = width;
    this.number = number;
    this.operands = operands;
  }

  static Cell constant(long value) {
    return new Cell(
        Kind.CONSTANT, Long.SIZE - Long.numberOfLeadingZeros(value), value, NO_OPERANDS);
  }

  static long mask(int width) {
    return width >= Long.SIZE ? -1L : (1L << width) - 1;
  }

  static Cell and(Cell a, Cell b) {
    return new Cell(Kind.AND, Math.min(a.width, b.width), 0, a, b);
  }

  static Cell or(Cell a, Cell b) {
    return new Cell(Kind.OR, Math.max(a.width, b.width), 0, a, b);
  }

  static Cell xor(Cell a, Cell b) {
    return new Cell(Kind.XOR, Math.max(a.width, b.width), 0, a, b);
  }

  /** Negates a condition. */
  static Cell not(Cell a) {
    return xor(a, constant(1));
  }

  static Cell test(Kind kind, Cell a, Cell b) {
    return new Cell(kind, 1, 0, a, b);
  }

  static Cell mux(Cell select, Cell high, Cell low) {
    return high == low
        ? high
        : new Cell(Kind.MUX, Math.max(high.width, low.width), 0, select, high, low);
  }

  static Cell slice(Cell a, int low, int width) {
    if (low >= a.width) {
      return constant(0);
    }
    return low == 0 && width >= a.width
        ? a
        : new Cell(Kind.SLICE, Math.min(width, a.width - low), low, a);
  }

  static Cell join(Cell high, Cell low, int lowWidth) {
    return new Cell(Kind.JOIN, high.width + lowWidth, lowWidth, high, low);
  }

  Cell holding(Object what) {
    payload = what;
    return this;
  }

  <T> T payload(Class<T> type) {
    return type.cast(Objects.requireNonNull(payload));
  }

  boolean is(long value) {
    return kind == Kind.CONSTANT && number == value;
  }

  /** Returns the cell that computes this one's value. */
  Cell resolved() {
    return simplified == null ? this : simplified;
  }

  /** Returns the place of this cell's value in a {@link Machine}, or -1. */
  int place() {
    return resolved().index;
  }
}
