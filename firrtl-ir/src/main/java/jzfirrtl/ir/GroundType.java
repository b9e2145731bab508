package jzfirrtl.ir;

import jzfirrtl.ir.internal.IrRule;
import jzfirrtl.ir.internal.Limits;
import org.jspecify.annotations.Nullable;

/** An integer, a clock, a reset or an analog net. */
public final class GroundType extends Type {
  /** The classes of ground types. */
  public enum Kind {
    UINT("UInt"),
    SINT("SInt"),
    CLOCK("Clock"),
    RESET("Reset"),
    ASYNC_RESET("AsyncReset"),
    ANALOG("Analog"),
    FIXED("Fixed");

    private final String keyword;

    Kind(String keyword) {
      this.keyword = keyword;
    }
  }

  /** The binary point of a type that has none, or none yet. */
  public static final int UNKNOWN_POINT = Integer.MIN_VALUE;

  private static final int SHARED_WIDTHS = 257;
  private static final GroundType[] UINTS = shared(Kind.UINT);
  private static final GroundType[] SINTS = shared(Kind.SINT);

  /** {@code UInt<1>}. */
  public static final GroundType BOOL = uint(1);

  /** {@code Clock}. */
  public static final GroundType CLOCK = new GroundType(Kind.CLOCK, 1, UNKNOWN_POINT);

  /** {@code Reset}, whose kind is still to be inferred. */
  public static final GroundType RESET = new GroundType(Kind.RESET, 1, UNKNOWN_POINT);

  /** {@code AsyncReset}. */
  public static final GroundType ASYNC_RESET = new GroundType(Kind.ASYNC_RESET, 1, UNKNOWN_POINT);

  private final Kind kind;
  private final int point;

  private GroundType(Kind kind, long width, int point) {
    super(checked(width), kind == Kind.SINT || kind == Kind.FIXED, 1, featuresOf(kind, width));
    this.kind = kind;
    this.point = point;
  }

  /** Returns {@code UInt<width>}; the width may be {@link #UNKNOWN_WIDTH}. */
  public static GroundType uint(long width) {
    return isShared(width)
        ? UINTS[(int) width + 1]
        : new GroundType(Kind.UINT, width, UNKNOWN_POINT);
  }

  /** Returns {@code SInt<width>}; the width may be {@link #UNKNOWN_WIDTH}. */
  public static GroundType sint(long width) {
    return isShared(width)
        ? SINTS[(int) width + 1]
        : new GroundType(Kind.SINT, width, UNKNOWN_POINT);
  }

  /** Returns {@code SInt<width>} or {@code UInt<width>}. */
  public static GroundType integer(boolean signed, long width) {
    return signed ? sint(width) : uint(width);
  }

  /** Returns {@code Analog<width>}; the width may be {@link #UNKNOWN_WIDTH}. */
  public static GroundType analog(long width) {
    return new GroundType(Kind.ANALOG, width, UNKNOWN_POINT);
  }

  /** Returns a fixed-point type; the width and the binary point may each be unknown. */
  public static GroundType fixed(long width, int point) {
    return new GroundType(Kind.FIXED, width, point);
  }

  /** Returns the class of this type. */
  public Kind kind() {
    return kind;
  }

  /** Returns the binary point of a fixed-point type, or {@link #UNKNOWN_POINT}. */
  public int point() {
    return point;
  }

  /** Returns this type with another width. A clock or a reset stays as it is. */
  public GroundType withWidth(long width) {
    return switch (kind) {
      case UINT -> uint(width);
      case SINT -> sint(width);
      case ANALOG, FIXED -> new GroundType(kind, width, point);
      case CLOCK, RESET, ASYNC_RESET -> this;
    };
  }

  @Override
  Leaf[] listLeaves() {
    return new Leaf[] {new Leaf(this, false, "")};
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GroundType that
        && kind == that.kind
        && width() == that.width()
        && point == that.point;
  }

  @Override
  public int hashCode() {
    return width() * 8 + kind.ordinal();
  }

  @Override
  public String toString() {
    boolean bare =
        width() == UNKNOWN_WIDTH
            || kind == Kind.CLOCK
            || kind == Kind.RESET
            || kind == Kind.ASYNC_RESET;
    return kind.keyword
        + (bare ? "" : "<" + width() + ">")
        + (point == UNKNOWN_POINT ? "" : "<<" + point + ">>");
  }

  private static boolean isShared(long width) {
    return width >= UNKNOWN_WIDTH && width < SHARED_WIDTHS;
  }

  private static GroundType[] shared(Kind kind) {
    GroundType[] types = new GroundType[SHARED_WIDTHS + 1];
    for (int i = 0; i < types.length; i++) {
      types[i] = new GroundType(kind, i - 1L, UNKNOWN_POINT);
    }
    return types;
  }

  private static int checked(long width) {
    if (width < UNKNOWN_WIDTH || width > Limits.WIDTH) {
      // The width of a dynamic shift is not worked out exactly beyond this.
      throw IrRule.WIDTH_OUT_OF_RANGE.fault(
          width >= (1L << 40) - 1 ? "about 2^40 or more" : width, Limits.WIDTH);
    }
    return (int) width;
  }

  private static int featuresOf(Kind kind, long width) {
    int unsized = width == UNKNOWN_WIDTH ? Feature.UNKNOWN_WIDTH.bit() : 0;
    if (kind == Kind.RESET) {
      return Feature.ABSTRACT_RESET.bit();
    }
    if (kind == Kind.ANALOG) {
      return unsized | Feature.ANALOG.bit();
    }
    return kind == Kind.FIXED ? unsized | Feature.FIXED_POINT.bit() : unsized;
  }
}
