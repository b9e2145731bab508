package jzfirrtl.ir.internal;

import jzfirrtl.ir.Intrinsics;

/**
 * What lower-intrinsics, lower-layers and lower-probes leave for the back end, beside {@link
 * Intrinsics}. Every operand and every result is ground.
 *
 * <p>A <em>path</em> is the parameter or member {@code path}: steps joined by dots, each the name
 * of a {@link #SYMBOL} in the module reached so far, or {@link #UP}. It ends at a signal, or at an
 * instance of an external module; then {@code inside} is the rest of the path as Verilog, or {@code
 * macro} names the macro that holds it.
 */
public final class Lowered {
  /** Whether the Verilog macro {@code macro} is defined. */
  public static final String DEFINED = "jzfirrtl_defined";

  /** Whether every bit of the operand is unknown. */
  public static final String IS_X = "circt_isX";

  /** The clock divided by two to the power {@code POW_2}. */
  public static final String CLOCK_DIVIDER = "circt_clock_div";

  /** Whether the simulator was given the argument {@code FORMAT}. */
  public static final String PLUSARGS_TEST = "circt_plusargs_test";

  /** Whether the simulator was given the argument {@code FORMAT}, in a bit above its value. */
  public static final String PLUSARGS_VALUE = "jzfirrtl_plusargs_value";

  /**
   * A call of the C {@code function}, on a clock if it is {@code clocked}, an enable, and the
   * packed arguments. {@code inputs} and {@code output} hold {@link DpiArgument}s.
   */
  public static final String DPI = "jzfirrtl_dpi";

  /**
   * A statement on the node that holds a {@link #DPI} call: the call is made here among the
   * effects, which passes keep in order as they do not keep nodes.
   */
  public static final String CALL_SITE = "jzfirrtl_call_site";

  /** A statement of a {@code kind}, with a {@code label}, on a temporal {@code formula}. */
  public static final String PROPERTY = "jzfirrtl_property";

  /** A statement of a {@code kind} on a predicate, with a {@code label} and a {@code format}. */
  public static final String UNCLOCKED = "jzfirrtl_unclocked";

  /** An interface called {@code name} that shows the operands, as the JSON {@code info} says. */
  public static final String VIEW = "circt_view";

  /** The value at the end of a path. */
  public static final String READ = "jzfirrtl_read";

  /** Forces its first operand on the end of a path: on a clock if one follows, or at the start. */
  public static final String FORCE = "jzfirrtl_force";

  /** Releases the end of a path: on a clock if it has one, or at the start. */
  public static final String RELEASE = "jzfirrtl_release";

  /** The step of a path from a layer's module to the module that it was taken from. */
  public static final String UP = "^";

  /** Annotation: paths know this instance or signal as {@code name}. */
  public static final String SYMBOL = "jzfirrtl.Symbol";

  /** Annotation: the public module had the probe {@code port}, which shows the end of a path. */
  public static final String EXPORT = "jzfirrtl.ExportedProbe";

  /**
   * Annotation: this instance holds the blocks of the {@code layer}. It is there only while the
   * layer {@code bind}, unless that is "", and each of the list {@code inline} are enabled.
   */
  public static final String LAYER_INSTANCE = "jzfirrtl.LayerInstance";

  private Lowered() {}

  /** Returns whether a circuit of this version has its own name in its {@code ref_} macros. */
  public static boolean hasOldMacros(String version) {
    return version.compareTo("3.3") < 0 && version.indexOf('.') < 2;
  }
}
