package jzfirrtl.pass.internal.intrinsics;

import java.util.BitSet;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubField;
import org.jspecify.annotations.Nullable;

/** Which nodes and wires of a module carry a sequence or a property. */
final class TemporalFlow {
  private final @Nullable Expr[] drivers;
  private final BitSet drivenTwice = new BitSet();
  private final BitSet visited = new BitSet();

  /** For each slot that has been visited, the temporal operator that it carries, if any. */
  private final @Nullable Intrinsic[] operators;

  TemporalFlow(ModuleDef module) {
    drivers = new Expr[module.slotCount()];
    operators = new Intrinsic[module.slotCount()];
    module.forEachStatement(this::noteDriver);
  }

  /** Returns the temporal operator that an expression is or names, or null for a plain value. */
  @Nullable Intrinsic operator(Expr expr) {
    if (expr instanceof Intrinsic call) {
      return Signature.named(call.name()).isTemporal() ? call : null;
    }
    if (!(expr instanceof Ref ref) || !isBit(ref)) {
      return null;
    }
    Expr driver = drivers[ref.slot()];
    if (driver != null && !visited.get(ref.slot())) {
      visited.set(ref.slot());
      operators[ref.slot()] = operator(driver);
    }
    return operators[ref.slot()];
  }

  boolean isTemporal(Expr expr) {
    return operator(expr) != null;
  }

  /**
   * Returns whether an expression is the literal 1, or a port of an intrinsic module tied to it.
   */
  boolean isTrue(Expr expr) {
    return expr == Literal.TRUE
        || (expr instanceof SubField port
            && port.root().kind() == Decl.Kind.WIRE
            && isBit(port)
            && drivers[port.slot()] == Literal.TRUE
            && !drivenTwice.get(port.slot()));
  }

  void requireOneDriver(Ref wire) {
    if (drivenTwice.get(wire.slot())) {
      throw IntrinsicRule.TEMPORAL_DRIVERS.fault(wire);
    }
  }

  /**
   * Throws a fault if a sequence is anywhere in an expression, or in an aggregate that it names.
   */
  void requireValue(Expr expr) {
    if (expr instanceof Ref ref && ref.isStatic()) {
      for (int i = 0; i < ref.type().leafCount(); i++) {
        Expr driver = drivers[ref.slot() + i];
        if (driver != null && isTemporal(driver)) {
          throw IntrinsicRule.TEMPORAL_AS_VALUE.fault();
        }
      }
      return;
    }
    if (isTemporal(expr)) {
      throw IntrinsicRule.TEMPORAL_AS_VALUE.fault();
    }
    for (int i = 0; i < expr.operandCount(); i++) {
      requireValue(expr.operand(i));
    }
  }

  private void noteDriver(Stmt stmt) {
    if (stmt instanceof Node node && isBit(node.decl())) {
      drivers[node.decl().slot()] = node.value();
    } else if (stmt instanceof Connect connect && connect.sink().root().kind() == Decl.Kind.WIRE) {
      Ref sink = connect.sink();
      if (isBit(sink)) {
        drivenTwice.set(sink.slot(), drivenTwice.get(sink.slot()) || drivers[sink.slot()] != null);
        drivers[sink.slot()] = connect.source();
      } else {
        Ref whole = sink.isStatic() ? sink : sink.root();
        drivenTwice.set(whole.slot(), whole.slot() + whole.type().leafCount());
      }
    }
  }

  private static boolean isBit(Ref ref) {
    return ref.isStatic() && TypeClass.BIT.accepts(ref.type());
  }
}
