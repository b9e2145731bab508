package jzfirrtl.ir;

/**
 * A construct that some pass removes. Types, expressions and modules know which they hold, so a
 * pass skips what has nothing for it without looking inside.
 */
public enum Feature {
  /** An integer or analog type without a width. */
  UNKNOWN_WIDTH,
  /** The type {@code Reset}. */
  ABSTRACT_RESET,
  /** A fixed-point type. */
  FIXED_POINT,
  /** An enumeration type. */
  ENUM,
  /** A probe type. */
  PROBE,
  /** A property type. */
  PROPERTY,
  /** An analog type. */
  ANALOG,
  /** A flipped field. */
  FLIP,
  /** A {@link SubAccess}. */
  DYNAMIC_INDEX,
  /** An {@link Intrinsic} or an {@link IntrinsicCall}. */
  INTRINSIC,
  /** A {@link When} or a {@link Match}. */
  CONDITIONAL,
  /** A {@link Memory}. */
  MEMORY,
  /** A {@link ChirrtlMemory}. */
  CHIRRTL,
  /** A {@link LayerBlock}. */
  LAYER,
  /** An {@link Instance} with a choice of modules. */
  INSTANCE_CHOICE,
  /** A {@link Contract}. */
  CONTRACT;

  int bit() {
    return 1 << ordinal();
  }
}
