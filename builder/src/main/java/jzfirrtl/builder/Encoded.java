package jzfirrtl.builder;

import java.math.BigInteger;

/**
 * Makes the members of an enum usable as values, and lets them choose their numbers. Only an enum
 * may implement it.
 *
 * <pre>{@code
 * enum State implements Encoded { IDLE, BUSY }
 * }</pre>
 */
public interface Encoded extends ValueLike {
  /** Returns the number of this member; by default, its position in the enum. */
  @SuppressWarnings("EnumOrdinal") // The position is the documented default.
  default BigInteger encoding() {
    return BigInteger.valueOf(((Enum<?>) this).ordinal());
  }

  @Override
  default Value asValue() {
    return Const.of((Enum<?>) this);
  }
}
