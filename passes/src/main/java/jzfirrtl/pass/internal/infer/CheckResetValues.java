package jzfirrtl.pass.internal.infer;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.ModulePass;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;
import jzfirrtl.pass.internal.WrittenNames;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a register with an asynchronous reset is reset to a constant. It runs once each wire
 * has a single driver, so a value that a later connect replaces does not count.
 */
public final class CheckResetValues extends BuiltInPass implements ModulePass {
  public CheckResetValues() {
    super(
        "check-reset-values",
        "check that the value of each asynchronous reset is a constant",
        Set.of(Form.RESETS_KNOWN, Form.GROUND, Form.WHEN_FREE),
        Set.of());
  }

  @Override
  public ModuleDef run(ModuleDef module, PassContext context) {
    List<Register> registers = new ArrayList<>();
    findComputedResets(module.body(), registers);
    if (registers.isEmpty()) {
      return module;
    }
    Tracer tracer = new Tracer(context.circuit(), module);
    WrittenNames names = new WrittenNames(module, context.circuit());
    for (Register register : registers) {
      Ref varying = tracer.varyingIn(Objects.requireNonNull(register.resetValue()));
      if (varying != null) {
        Diagnostic message =
            Diagnostic.of(
                InferRule.RESET_VALUE_NOT_CONSTANT,
                register.location(),
                names.of(register.decl()),
                names.of(varying));
        context
            .diagnostics()
            .report(
                message.withNote(
                    varying.root().location(), "'" + names.of(varying) + "' can change"));
      }
    }
    return module;
  }

  private static void findComputedResets(List<Stmt> block, List<Register> found) {
    for (int i = 0; i < block.size(); i++) {
      Stmt stmt = block.get(i);
      if (stmt instanceof Register register
          && register.reset() != null
          && register.reset().type().is(GroundType.Kind.ASYNC_RESET)
          && !(register.resetValue() instanceof Literal)) {
        found.add(register);
      } else if (stmt instanceof LayerBlock layer) {
        findComputedResets(layer.body(), found);
      }
    }
  }

  /** Follows values back through nodes, wires and operations. */
  private static final class Tracer {
    private final @Nullable Expr[] drivers;
    private final @Nullable Ref[] varying;
    private final BitSet settled = new BitSet();

    Tracer(Circuit circuit, ModuleDef module) {
      drivers = new Expr[module.slotCount()];
      varying = new Ref[module.slotCount()];
      settleConstPorts(module.ports(), -1);
      module.forEachStatement(
          stmt -> {
            if (stmt instanceof Node node) {
              drivers[node.decl().slot()] = node.value();
            } else if (stmt instanceof Connect connect
                && connect.sink().root().kind() != Decl.Kind.REGISTER) {
              drivers[connect.sink().slot()] = connect.source();
            } else if (stmt instanceof Instance instance) {
              settleConstPorts(circuit.module(instance.module()).ports(), instance.decl().slot());
            }
          });
    }

    /** Marks the const leaves of this module's ports, or with its first slot, of an instance's. */
    private void settleConstPorts(List<Decl> ports, int instanceSlot) {
      int next = instanceSlot;
      for (Decl port : ports) {
        int first = instanceSlot < 0 ? port.slot() : next;
        for (int leaf = 0; port.hasConstLeaves() && leaf < port.type().leafCount(); leaf++) {
          settled.set(first + leaf, port.isConst(leaf));
        }
        next += port.type().leafCount();
      }
    }

    /** Returns a signal in the value that is not constant, or null. */
    @Nullable Ref varyingIn(Expr value) {
      if (value.width() == 0) {
        return null;
      }
      if (value instanceof Ref ref) {
        int slot = ref.slot();
        if (!settled.get(slot)) {
          settled.set(slot);
          Expr driver = drivers[slot];
          varying[slot] = driver == null ? ref : varyingIn(driver);
        }
        return varying[slot];
      }
      if (value instanceof Prim mux && mux.op() == Op.MUX) {
        if (mux.first() instanceof Literal select) {
          return varyingIn(select.isZero() ? mux.third() : mux.second());
        }
        if (mux.second() instanceof Literal high
            && mux.third() instanceof Literal low
            && high.value().equals(low.value())) {
          return null;
        }
      }
      for (int i = 0; i < value.operandCount(); i++) {
        Ref found = varyingIn(value.operand(i));
        if (found != null) {
          return found;
        }
      }
      return null;
    }
  }
}
