package jzfirrtl.ir;

import java.util.List;
import jzfirrtl.diagnostic.Location;

/** The intrinsics for hardware that FIRRTL lacks. */
public final class Intrinsics {
  /** The name of {@link #latch}. */
  public static final String LATCH = "jzfirrtl_latch";

  /** The name of {@link #bothEdges}. */
  public static final String BOTH_EDGES = "jzfirrtl_both_edges";

  /** The name of {@link #drive}. */
  public static final String DRIVE = "jzfirrtl_drive";

  /** The name of {@link #sense}. */
  public static final String SENSE = "jzfirrtl_sense";

  private Intrinsics() {}

  /**
   * A latch that follows a {@code UInt} while a {@code UInt<1>} is high. It is state, so a path
   * through it is no combinational loop. Hold it in a node, which names it.
   */
  public static Intrinsic latch(Expr enable, Expr data) {
    return new Intrinsic(LATCH, List.of(), List.of(enable, data), data.type());
  }

  /** A clock for registers that load on both edges of the given one. */
  public static Intrinsic bothEdges(Expr clock) {
    return new Intrinsic(BOTH_EDGES, List.of(), List.of(clock), GroundType.CLOCK);
  }

  /**
   * Drives an analog net with a {@code UInt} of its width where the enable is high, and leaves it
   * floating elsewhere. The enable has one bit, or one for each bit of the net.
   */
  public static IntrinsicCall drive(Location location, Ref net, Expr enable, Expr value) {
    Intrinsic call = new Intrinsic(DRIVE, List.of(), List.of(net, enable, value), BundleType.EMPTY);
    return new IntrinsicCall(location, Literal.TRUE, call);
  }

  /** The value on an analog net, as a {@code UInt}. */
  public static Intrinsic sense(Ref net) {
    return new Intrinsic(SENSE, List.of(), List.of(net), GroundType.uint(net.width()));
  }
}
