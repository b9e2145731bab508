package jzfirrtl.pass;

/** Something that holds of a whole circuit, and that a pass needs, gives or breaks. */
public enum Form {
  /** No instance has a choice of modules. */
  NO_CHOICES,
  /** There is no property, class or object. */
  NO_PROPERTIES,
  /** There is no contract. */
  NO_CONTRACTS,
  /** There is no fixed-point type. */
  NO_FIXED_POINT,
  /** There is no {@code cmem}, {@code smem} or {@code mport}. */
  NO_CHIRRTL,
  /** Every width is known. */
  SIZED,
  /** There is no abstract {@code Reset}. */
  RESETS_KNOWN,
  /** There is no enumeration and no {@code match}. */
  NO_ENUMS,
  /** There is no intrinsic module, and each intrinsic left is one that the back end writes. */
  PLAIN_INTRINSICS,
  /**
   * Every wire, register, node and expression has a ground type or is a probe of one; there is no
   * dynamic index and no {@code validif}; a connect has the same width on both sides. Instances,
   * memories and the ports that keep their aggregates are reached leaf by leaf.
   */
  GROUND,
  /** Combinational loops have been looked for. */
  LOOPS_CHECKED,
  /**
   * There is no {@code when} and no invalidate. Each leaf that can be driven has exactly one
   * connect, or one define; a register may have none, and then holds its value.
   */
  WHEN_FREE,
  /**
   * Each memory has only readers and writers, read latency 0 and write latency 1. Its data type is
   * a {@code UInt}, or a bundle or vector of {@code UInt} lanes whose first is the lowest in the
   * word. Its readers' clocks have no effect, and one that is not enabled gives X.
   */
  PLAIN_MEMORIES,
  /** There is no layer block. */
  NO_LAYERS,
  /** Every probe has been traced to its target. */
  PROBES_RESOLVED
}
