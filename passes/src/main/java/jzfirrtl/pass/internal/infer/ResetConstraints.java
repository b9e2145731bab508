package jzfirrtl.pass.internal.infer;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;

/** The abstract resets of one module, and what each meets. */
final class ResetConstraints extends Constraints<ResetNet> {
  /** Two resets of one kind. Through a probe, only the sink learns it from the source. */
  record Meeting(ResetNet sink, ResetNet source, boolean throughProbe, Location location) {}

  private final List<ResetNet> nets = new ArrayList<>();
  private final List<Meeting> meetings = new ArrayList<>();
  private final IdentityHashMap<Prim, ResetNet> casts = new IdentityHashMap<>(2);

  ResetConstraints(ModuleDef module) {
    super(module, Feature.ABSTRACT_RESET);
  }

  List<ResetNet> nets() {
    return nets;
  }

  List<Meeting> meetings() {
    return meetings;
  }

  @Override
  protected ResetNet declared(String name, GroundType type) {
    return added(name);
  }

  @Override
  protected ResetNet known(GroundType type) {
    boolean asynchronous = type.is(GroundType.Kind.ASYNC_RESET);
    return new ResetNet("", new ResetNet.Evidence(asynchronous, location()));
  }

  /** Only {@code asReset} computes a reset, and it suits either kind. */
  @Override
  protected ResetNet computed(Prim cast) {
    ResetNet net = casts.get(cast);
    if (net == null) {
      net = added(cast.toString());
      casts.put(cast, net);
    }
    return net;
  }

  @Override
  protected ResetNet either(ResetNet high, ResetNet low) {
    drive(high, low, Link.CONNECT);
    return high.name.isEmpty() ? low : high;
  }

  @Override
  protected void drive(ResetNet sink, ResetNet source, Link link) {
    meetings.add(new Meeting(sink, source, link == Link.DEFINE, location()));
  }

  @Override
  protected ResetNet read(ResetNet probed) {
    ResetNet value = added("read(" + probed.name + ")");
    drive(value, probed, Link.DEFINE);
    return value;
  }

  /** A multiplexer joins its resets even if it drives nothing, as under a cast. */
  @Override
  protected void inspect(Expr expr) {
    inspect(expr, false);
  }

  private void inspect(Expr expr, boolean isArm) {
    if (!expr.has(Feature.ABSTRACT_RESET)) {
      return;
    }
    if (!isArm && !(expr instanceof Ref)) {
      shapeOf(expr);
    }
    boolean isMux = expr instanceof Prim prim && prim.op() == Op.MUX;
    for (int i = 0; i < expr.operandCount(); i++) {
      inspect(expr.operand(i), isMux && i > 0);
    }
  }

  private ResetNet added(String name) {
    ResetNet net = new ResetNet(name, null);
    nets.add(net);
    return net;
  }
}
