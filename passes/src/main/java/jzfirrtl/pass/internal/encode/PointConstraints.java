package jzfirrtl.pass.internal.encode;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.internal.Limits;
import jzfirrtl.pass.internal.infer.Constraints;
import org.jspecify.annotations.Nullable;

/** The binary points of one module, and which must be at least which. */
final class PointConstraints extends Constraints<Point> {
  private record Drive(Point sink, Point source) {}

  private final List<Point> points = new ArrayList<>();
  private final List<Drive> drives = new ArrayList<>();
  private final IdentityHashMap<Prim, Point> operations = new IdentityHashMap<>();

  PointConstraints(ModuleDef module) {
    super(module, Feature.FIXED_POINT);
  }

  /** Raises every point to what its inputs demand, and returns whether each has settled. */
  static boolean solve(List<PointConstraints> modules, Diagnostics diagnostics) {
    List<Point> all = new ArrayList<>();
    for (PointConstraints module : modules) {
      all.addAll(module.points);
      for (Drive drive : module.drives) {
        drive.sink.inputs.add(drive.source);
      }
    }
    for (Point point : all) {
      point.pending = true;
      for (Point input : point.inputs) {
        input.users.add(point);
      }
    }
    Point runaway = raise(all);
    if (runaway != null) {
      diagnostics.report(EncodeRule.POINT_OUT_OF_RANGE, runaway.location);
      return false;
    }
    boolean settled = true;
    for (Point point : all) {
      if (point.value == Point.UNKNOWN && !point.name.isEmpty()) {
        diagnostics.report(EncodeRule.POINT_NOT_INFERRED, point.location, point.name);
        settled = false;
      }
    }
    return settled;
  }

  /** Returns a point that does not settle in as many rounds as there are points, or null. */
  private static @Nullable Point raise(List<Point> all) {
    Deque<Point> pending = new ArrayDeque<>(all);
    while (!pending.isEmpty()) {
      Point input = pending.remove();
      input.pending = false;
      if (++input.visits > all.size() + 1) {
        return input;
      }
      for (Point user : input.users) {
        long demand = user.demandOf(input);
        if (demand == Point.UNKNOWN || (user.value != Point.UNKNOWN && demand <= user.value)) {
          continue;
        }
        if (Math.abs(demand) > Limits.WIDTH) {
          return user;
        }
        user.value = (int) demand;
        if (!user.pending) {
          user.pending = true;
          pending.add(user);
        }
      }
    }
    return null;
  }

  @Override
  protected Point declared(String name, GroundType type) {
    return type.point() == Point.UNKNOWN ? added(name, Point.UNKNOWN, null) : known(type);
  }

  @Override
  protected Point known(GroundType type) {
    return added("", type.point(), null);
  }

  @Override
  protected Point computed(Prim operation) {
    Point point = operations.get(operation);
    if (point != null) {
      return point;
    }
    if (operation.op() == Op.AS_FIXED_POINT || operation.op() == Op.SETP) {
      point = added("", operation.parameter(0), null);
    } else {
      List<Point> inputs = new ArrayList<>();
      for (int i = 0; i < operation.operandCount(); i++) {
        if (operation.operand(i).type().has(Feature.FIXED_POINT)) {
          inputs.add(unknownOf(operation.operand(i)));
        }
      }
      point = added("", Point.UNKNOWN, operation);
      follow(point, inputs);
    }
    operations.put(operation, point);
    return point;
  }

  @Override
  protected Point either(Point high, Point low) {
    Point point = added("", Point.UNKNOWN, null);
    follow(point, List.of(high, low));
    return point;
  }

  @Override
  protected void drive(Point sink, Point source, Link link) {
    if (!sink.name.isEmpty()) {
      drives.add(new Drive(sink, source));
    }
  }

  /** An expression that drives no open point is first met after solving, and is settled here. */
  private static void follow(Point point, List<Point> inputs) {
    point.inputs.addAll(inputs);
    long demand = point.demand();
    if (demand != Point.UNKNOWN && Math.abs(demand) > Limits.WIDTH) {
      throw new DiagnosticException(EncodeRule.POINT_OUT_OF_RANGE, point.location);
    }
    point.value = (int) demand;
  }

  private Point added(String name, int value, @Nullable Prim operation) {
    Point point = new Point(name, location(), value, operation);
    points.add(point);
    return point;
  }
}
