package jzfirrtl.ir.internal;

/** The largest things that the IR holds. Each is far above what real designs have. */
public final class Limits {
  /** Bits in one value. */
  public static final int WIDTH = 1 << 24;

  /** Ground elements in one type, and elements in one vector. */
  public static final int LEAVES = 1 << 20;

  /** Ground elements that one module declares. */
  public static final int SLOTS = 1 << 25;

  private Limits() {}
}
