package jzfirrtl.builder;

import java.util.List;
import jzfirrtl.builder.ValueCastable.Operator;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Op;
import org.jspecify.annotations.Nullable;

/**
 * A pattern of bits that a circuit computes. Values are immutable, compare by identity and belong
 * to no module; IR is made when a design is built.
 *
 * <p>Arithmetic never overflows: signed and unsigned operands mix freely, and a result is wide
 * enough for the exact integer. Bit 0 is the least significant. An operation marked
 * <em>assignable</em> can be the target of {@link #assign} if its operands can. Misuse throws
 * {@link IllegalArgumentException} or {@link IndexOutOfBoundsException} at the call.
 */
public abstract sealed class Value implements ValueLike
    permits Const, Signal, Primitive, Imported, DomainSignal, Alias {
  private final Shape shape;

  Value(Shape shape) {
    this.shape = shape;
  }

  /** Wraps an expression of the IR, of a ground type with a known width. It is not assignable. */
  public static Value of(Expr expr) {
    return Imported.wrap(expr);
  }

  /**
   * Returns the value that an object stands for: a {@link ValueLike}, a {@code Boolean}, an integer
   * of any class or a member of an enum.
   */
  public static Value cast(Object object) {
    return object instanceof ValueLike like ? like.asValue() : Const.cast(object);
  }

  /** Joins values, the first in the lowest bits. Unsigned; assignable. */
  public static Value cat(ValueLike... parts) {
    return cat(List.of(parts));
  }

  /** Joins values, the first in the lowest bits. Unsigned; assignable. */
  public static Value cat(List<? extends ValueLike> parts) {
    return Selections.cat(parts);
  }

  /**
   * Returns {@code then} if the selector is not 0, else {@code otherwise}, in the shape of both.
   */
  public static Value mux(ValueLike selector, ValueLike then, ValueLike otherwise) {
    return Arithmetic.mux(selector.asValue(), then.asValue(), otherwise.asValue());
  }

  /** Returns the clock of the domain that has this name where the value is used. Assignable. */
  public static Value clock(String domain) {
    return new DomainSignal(domain, /* isClock= */ true);
  }

  /** Returns the reset of the domain that has this name where the value is used. Assignable. */
  public static Value reset(String domain) {
    return new DomainSignal(domain, /* isClock= */ false);
  }

  /** Returns the shape. */
  public final Shape shape() {
    return shape;
  }

  /** Returns the number of bits. */
  public final int width() {
    return shape.width();
  }

  @Override
  public final Value asValue() {
    return this;
  }

  /** Returns the same bits, read as unsigned. Assignable. */
  public final Value asUnsigned() {
    return Selections.reinterpret(this, Shape.unsigned(width()));
  }

  /** Returns the same bits, read as signed; there must be at least one. Assignable. */
  public final Value asSigned() {
    return Selections.reinterpret(this, Shape.signed(width()));
  }

  /** Returns {@code +this}, which is this value. */
  public final Value plus() {
    return this;
  }

  /** Returns {@code -this}: signed, and one bit wider. */
  public final Value negate() {
    return Primitive.of(Op.NEG, this);
  }

  /** Returns the absolute value: unsigned, and as wide. */
  public final Value abs() {
    return Arithmetic.fit(mux(lt(0), negate(), this), Shape.unsigned(width()));
  }

  /** Returns every bit inverted, in the same shape. */
  public final Value not() {
    return Arithmetic.fit(Primitive.of(Op.NOT, this), shape);
  }

  /** Returns {@code this + other}, one bit wider than the union of their shapes. */
  public final Value add(ValueLike other) {
    return Arithmetic.apply(Operator.ADD, this, other);
  }

  /** As {@link #add(ValueLike)}, with a constant. */
  public final Value add(long other) {
    return add(Const.of(other));
  }

  /** Returns {@code this - other}: signed, and one bit wider than the union of their shapes. */
  public final Value sub(ValueLike other) {
    return Arithmetic.apply(Operator.SUB, this, other);
  }

  /** As {@link #sub(ValueLike)}, with a constant. */
  public final Value sub(long other) {
    return sub(Const.of(other));
  }

  /** Returns {@code this * other}: as wide as both together, and signed if either is. */
  public final Value mul(ValueLike other) {
    return Arithmetic.apply(Operator.MUL, this, other);
  }

  /** As {@link #mul(ValueLike)}, with a constant. */
  public final Value mul(long other) {
    return mul(Const.of(other));
  }

  /**
   * Returns the quotient rounded down, or 0 if the divisor is 0. It has this shape; with a signed
   * divisor it is signed and one bit wider.
   */
  public final Value floorDiv(ValueLike other) {
    return Arithmetic.apply(Operator.FLOOR_DIV, this, other);
  }

  /** As {@link #floorDiv(ValueLike)}, with a constant. */
  public final Value floorDiv(long other) {
    return floorDiv(Const.of(other));
  }

  /** Returns what {@link #floorDiv} leaves, in the divisor's shape; 0 if the divisor is 0. */
  public final Value mod(ValueLike other) {
    return Arithmetic.apply(Operator.MOD, this, other);
  }

  /** As {@link #mod(ValueLike)}, with a constant. */
  public final Value mod(long other) {
    return mod(Const.of(other));
  }

  /** Returns the bitwise AND, in the union of the shapes. */
  public final Value and(ValueLike other) {
    return Arithmetic.apply(Operator.AND, this, other);
  }

  /** As {@link #and(ValueLike)}, with a constant. */
  public final Value and(long other) {
    return and(Const.of(other));
  }

  /** Returns the bitwise OR, in the union of the shapes. */
  public final Value or(ValueLike other) {
    return Arithmetic.apply(Operator.OR, this, other);
  }

  /** As {@link #or(ValueLike)}, with a constant. */
  public final Value or(long other) {
    return or(Const.of(other));
  }

  /** Returns the bitwise XOR, in the union of the shapes. */
  public final Value xor(ValueLike other) {
    return Arithmetic.apply(Operator.XOR, this, other);
  }

  /** As {@link #xor(ValueLike)}, with a constant. */
  public final Value xor(long other) {
    return xor(Const.of(other));
  }

  /** Returns the bit {@code this == other}. */
  public final Value eq(ValueLike other) {
    return Arithmetic.mixed(Op.EQ, this, other.asValue());
  }

  /** As {@link #eq(ValueLike)}, with a constant. */
  public final Value eq(long other) {
    return eq(Const.of(other));
  }

  /** Returns the bit {@code this != other}. */
  public final Value ne(ValueLike other) {
    return Arithmetic.mixed(Op.NEQ, this, other.asValue());
  }

  /** As {@link #ne(ValueLike)}, with a constant. */
  public final Value ne(long other) {
    return ne(Const.of(other));
  }

  /** Returns the bit {@code this < other}. */
  public final Value lt(ValueLike other) {
    return Arithmetic.mixed(Op.LT, this, other.asValue());
  }

  /** As {@link #lt(ValueLike)}, with a constant. */
  public final Value lt(long other) {
    return lt(Const.of(other));
  }

  /** Returns the bit {@code this <= other}. */
  public final Value le(ValueLike other) {
    return Arithmetic.mixed(Op.LEQ, this, other.asValue());
  }

  /** As {@link #le(ValueLike)}, with a constant. */
  public final Value le(long other) {
    return le(Const.of(other));
  }

  /** Returns the bit {@code this > other}. */
  public final Value gt(ValueLike other) {
    return Arithmetic.mixed(Op.GT, this, other.asValue());
  }

  /** As {@link #gt(ValueLike)}, with a constant. */
  public final Value gt(long other) {
    return gt(Const.of(other));
  }

  /** Returns the bit {@code this >= other}. */
  public final Value ge(ValueLike other) {
    return Arithmetic.mixed(Op.GEQ, this, other.asValue());
  }

  /** As {@link #ge(ValueLike)}, with a constant. */
  public final Value ge(long other) {
    return ge(Const.of(other));
  }

  /** Returns whether this is not 0; the same as {@link #any}. */
  public final Value bool() {
    return any();
  }

  /** Returns whether any bit is 1. */
  public final Value any() {
    return width() == 1 && !shape.isSigned() ? plain() : Primitive.of(Op.ORR, this);
  }

  /** Returns whether all bits are 1, as they are if there is none. */
  public final Value all() {
    return Primitive.of(Op.ANDR, this);
  }

  /** Returns whether an odd number of bits is 1. */
  public final Value xor() {
    return Primitive.of(Op.XORR, this);
  }

  /** Shifts left by an unsigned value of n bits; the result is 2<sup>n</sup> - 1 bits wider. */
  public final Value shiftLeft(ValueLike amount) {
    return Arithmetic.apply(Operator.SHL, this, amount);
  }

  /** Shifts left and grows by so many bits; a negative amount shifts right. */
  public final Value shiftLeft(int amount) {
    return Arithmetic.shift(this, amount);
  }

  /** Shifts right by an unsigned value, and keeps the shape and the sign. */
  public final Value shiftRight(ValueLike amount) {
    return Arithmetic.apply(Operator.SHR, this, amount);
  }

  /** Drops so many low bits, but never a sign bit; a negative amount shifts left. */
  public final Value shiftRight(int amount) {
    return Arithmetic.shift(this, -(long) amount);
  }

  /** Rotates left, or right by a negative amount. Unsigned; assignable. */
  public final Value rotateLeft(int amount) {
    return Selections.rotateRight(this, -(long) amount);
  }

  /** Rotates right, or left by a negative amount. Unsigned; assignable. */
  public final Value rotateRight(int amount) {
    return Selections.rotateRight(this, amount);
  }

  /** Returns one bit; a negative index counts from the top, where -1 is the highest. Assignable. */
  public final Value bit(int index) {
    return Selections.bit(this, index);
  }

  /**
   * Returns the bits from {@code start} up to, but without, {@code stop}. A negative bound counts
   * from the top, and one beyond either end stands for that end. Unsigned; assignable.
   */
  public final Value slice(int start, int stop) {
    return slice(start, stop, 1);
  }

  /**
   * Returns every {@code step}th bit, as Python's {@code [start:stop:step]} does; null leaves a
   * bound out, so {@code slice(null, null, -1)} reverses the bits. Unsigned; assignable.
   */
  public final Value slice(@Nullable Integer start, @Nullable Integer stop, int step) {
    return Selections.slice(this, start, stop, step);
  }

  /**
   * Returns {@code width} bits from an unsigned offset. Beyond the top it reads the sign, or 0, and
   * writes nothing. Unsigned; assignable.
   */
  public final Value bitSelect(ValueLike offset, int width) {
    return Selections.part(this, offset.asValue(), width, 1);
  }

  /** Returns {@code slice(offset, offset + width)}, which the top of this value may cut short. */
  public final Value bitSelect(int offset, int width) {
    return Selections.part(this, offset, width);
  }

  /** As {@link #bitSelect(ValueLike, int)}, with an offset that counts words of the width. */
  public final Value wordSelect(ValueLike offset, int width) {
    return Selections.part(this, offset.asValue(), width, width);
  }

  /** As {@link #bitSelect(int, int)}, with an offset that counts words of the width. */
  public final Value wordSelect(int offset, int width) {
    return Selections.part(this, (long) offset * width, width);
  }

  /** Joins so many copies of this value. Unsigned. */
  public final Value replicate(int count) {
    return Selections.replicate(this, count);
  }

  /**
   * Returns whether any pattern matches. A pattern is a constant, as {@link Const#cast} takes it,
   * or a string with {@code 0}, {@code 1} or {@code -} (either) for each bit, the highest first, in
   * which spaces are ignored.
   */
  public final Value matches(Object... patterns) {
    return Patterns.matches(this, List.of(patterns));
  }

  /**
   * Returns the statement that gives these bits a value, which is cut to fit or extended by its own
   * sign. It has no effect until it is added to a domain of a {@link ModuleBuilder}.
   */
  public final Statement assign(ValueLike value) {
    return new Statement(this, value.asValue(), Caller.location(0));
  }

  /** As {@link #assign(ValueLike)}, with a constant. */
  public final Statement assign(long value) {
    return assign(Const.of(value));
  }

  /** Returns this value without what makes it assignable. */
  Value plain() {
    return this;
  }

  /** Returns what an assignment to this value does, or null if it is not assignable. */
  @Nullable Target target() {
    return null;
  }

  @Override
  public String toString() {
    return "a value of shape " + shape;
  }
}
