package jzfirrtl.pass.internal.intrinsics;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.ChirrtlPort;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Stmt;

/**
 * Gathers each asserted, assumed or covered property into one statement. FIRRTL gives sequences the
 * type {@code UInt<1>} and passes them through nodes and wires, though they are no signals; after
 * this no other pass meets one.
 */
final class TemporalAssertions {
  private final ModuleDef module;
  private final TemporalFlow flow;
  private final BitSet inScope = new BitSet();

  TemporalAssertions(ModuleDef module) {
    this.module = module;
    this.flow = new TemporalFlow(module);
  }

  ModuleDef lower() {
    module.ports().forEach(port -> inScope.set(port.slot()));
    return module.withBody(lower(module.body()), module.slotCount());
  }

  /** Properties go last in their block, since the wires of intrinsic modules come in any order. */
  private List<Stmt> lower(List<Stmt> block) {
    List<Stmt> lowered = new ArrayList<>(block.size());
    List<IntrinsicCall> properties = new ArrayList<>();
    for (Stmt stmt : block) {
      if (stmt instanceof Declaration declaration) {
        inScope.set(declaration.decl().slot());
      }
      if (stmt instanceof IntrinsicCall call
          && call.call().name().startsWith("verif", "circt_".length())) {
        properties.add(call);
      } else {
        lowered.add(at(stmt, () -> withoutSequences(stmt)));
      }
    }
    for (IntrinsicCall property : properties) {
      lowered.add(at(property, () -> lowerProperty(property)));
    }
    for (Stmt stmt : block) {
      if (stmt instanceof Declaration declaration && !(stmt instanceof ChirrtlPort)) {
        inScope.clear(declaration.decl().slot());
      }
    }
    return lowered;
  }

  private Stmt withoutSequences(Stmt stmt) {
    if (stmt instanceof Node node && flow.isTemporal(node.value())) {
      return new Node(node.decl(), Literal.FALSE);
    }
    if (stmt instanceof Connect connect
        && connect.sink().root().kind() == Decl.Kind.WIRE
        && connect.sink().isStatic()
        && flow.isTemporal(connect.source())) {
      flow.requireOneDriver(connect.sink());
      return new Connect(connect.location(), connect.sink(), Literal.FALSE);
    }
    if (!(stmt instanceof Invalidate)) {
      stmt.forEachExpr(
          expr -> {
            if (!(stmt instanceof Connect connect)
                || expr != connect.sink()
                || !connect.sink().isStatic()) {
              flow.requireValue(expr);
            }
          });
    }
    return stmt.blocks().isEmpty()
        ? stmt
        : stmt.withBlocks(stmt.blocks().stream().map(this::lower).toList());
  }

  private Stmt lowerProperty(IntrinsicCall stmt) {
    Intrinsic call = stmt.call();
    Check.Kind kind =
        switch (Signature.named(call.name())) {
          case VERIF_ASSUME -> Check.Kind.ASSUME;
          case VERIF_COVER -> Check.Kind.COVER;
          default -> Check.Kind.ASSERT;
        };
    Formula formula = new Formula(flow, call.operand(0));
    if (call.operandCount() > 1) {
      formula.enableOnlyIf(call.operand(1));
    }
    Stmt lowered =
        formula.statement(stmt.location(), kind, stmt.enable(), call.parameter("label").orElse(""));
    lowered.forEachExpr(this::requireInScope);
    lowered.forEachExpr(flow::requireValue);
    return lowered;
  }

  private void requireInScope(Expr expr) {
    if (expr instanceof Decl decl && !inScope.get(decl.slot())) {
      throw IntrinsicRule.TEMPORAL_SCOPE.fault(decl);
    }
    for (int i = 0; i < expr.operandCount(); i++) {
      requireInScope(expr.operand(i));
    }
  }

  private static Stmt at(Stmt place, Supplier<Stmt> step) {
    try {
      return step.get();
    } catch (DiagnosticException fault) {
      throw fault.orAt(place.location());
    }
  }
}
