package jzfirrtl.builder;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.internal.Limits;

/**
 * The width and signedness of a {@link Value}.
 *
 * @param width the number of bits, with the sign bit; not 0 if the shape is signed
 * @param isSigned whether the bits are read in two's complement
 */
public record Shape(int width, boolean isSigned) implements ShapeLike {
  /** Checks the width. */
  public Shape {
    int least = isSigned ? 1 : 0;
    if (width < least || width > Limits.WIDTH) {
      throw new IllegalArgumentException(
          (isSigned ? "a signed" : "an unsigned")
              + (" shape has from " + least + " to " + Limits.WIDTH + " bits, not " + width));
    }
  }

  /** Returns the unsigned shape of a width. */
  public static Shape unsigned(int width) {
    return new Shape(width, false);
  }

  /** Returns the signed shape of a width. */
  public static Shape signed(int width) {
    return new Shape(width, true);
  }

  /**
   * Returns the shape of an enum, whose members are their ordinals unless it is {@link Encoded}.
   */
  public static Shape of(Class<? extends Enum<?>> enumeration) {
    return ofEnum(enumeration);
  }

  /** Returns the shape of an enumeration of integers: the union of their constants' shapes. */
  public static Shape ofMembers(Collection<BigInteger> members) {
    Shape shape = unsigned(0);
    for (BigInteger member : members) {
      shape = shape.union(Const.of(member).shape());
    }
    return shape;
  }

  /**
   * Returns the shape that an object stands for: a {@link ShapeLike}, an {@code Integer} width or
   * the class of an enum.
   *
   * @throws IllegalArgumentException for any other object
   */
  public static Shape cast(Object object) {
    if (object instanceof ShapeLike like) {
      return like.asShape();
    }
    if (object instanceof Integer width) {
      return unsigned(width);
    }
    if (object instanceof Class<?> type && type.isEnum()) {
      return ofEnum(type);
    }
    throw new IllegalArgumentException(object + " cannot be cast to a shape");
  }

  private static Shape ofEnum(Class<?> enumeration) {
    List<BigInteger> members = new ArrayList<>();
    for (Object member : enumeration.getEnumConstants()) {
      members.add(Const.encodingOf((Enum<?>) member));
    }
    return ofMembers(members);
  }

  /** Returns the narrowest shape that holds every value of this one and of the other. */
  public Shape union(Shape other) {
    if (isSigned == other.isSigned) {
      return new Shape(Math.max(width, other.width), isSigned);
    }
    return isSigned ? signed(Math.max(width, other.width + 1)) : other.union(this);
  }

  /** Returns the IR's type for this shape: a {@code UInt} or an {@code SInt}. */
  public GroundType type() {
    return GroundType.integer(isSigned, width);
  }

  @Override
  public Shape asShape() {
    return this;
  }

  /** Returns the call that makes this shape, such as {@code signed(8)}. */
  @Override
  public String toString() {
    return (isSigned ? "signed(" : "unsigned(") + width + ")";
  }
}
