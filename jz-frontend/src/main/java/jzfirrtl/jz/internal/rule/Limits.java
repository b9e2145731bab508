package jzfirrtl.jz.internal.rule;

/** How large a design may be. Each limit is far above what real designs need. */
public final class Limits {
  /** The bits of one value. */
  public static final int WIDTH = 1 << 16;

  /** The words of one memory. */
  public static final long DEPTH = 1L << 32;

  /** The elements of an array, the expansions of one {@code @apply}, the stages of a crossing. */
  public static final int COUNT = 1 << 16;

  /** The depth of the hierarchy, and of imports. */
  public static final int HIERARCHY = 1_000;

  /** The modules of a design, each counted once for each set of constants. */
  public static final int VARIANTS = 20_000;

  /** The depth of brackets, blocks and operators. */
  public static final int NESTING = 10_000;

  /** The tokens that {@code @repeat} may add to one file. */
  public static final int REPEATED_TOKENS = 500_000;

  /** The signals and operations of all modules together, after every expansion. */
  public static final int ELABORATED = 2_000_000;

  private Limits() {}
}
