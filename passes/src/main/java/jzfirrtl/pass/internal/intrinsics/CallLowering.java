package jzfirrtl.pass.internal.intrinsics;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.When;
import jzfirrtl.ir.Wire;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.ir.internal.Packing;
import org.jspecify.annotations.Nullable;

/**
 * Lowers the inline intrinsics of one module, and leaves the temporal ones to {@link
 * TemporalAssertions}.
 */
final class CallLowering extends Rewriter {
  /**
   * The most stages of a divider or a delay, which keeps a short input from making a huge output.
   */
  private static final int MOST_STAGES = 4096;

  private final @Nullable ClockGateCell gateCell;
  private final Diagnostics diagnostics;

  /** The {@code when}s around the current statement, and whether it is in each one's else. */
  private final List<Expr> conditions = new ArrayList<>();

  private final BitSet negated = new BitSet();
  private boolean hasProperties;
  private boolean faulty;

  /** Without a cell, a clock gate becomes a latch. */
  CallLowering(ModuleDef module, @Nullable ClockGateCell gateCell, Diagnostics diagnostics) {
    super(module);
    this.gateCell = gateCell;
    this.diagnostics = diagnostics;
  }

  ModuleDef lower() {
    ModuleDef lowered = run();
    return hasProperties && !faulty ? new TemporalAssertions(lowered).lower() : lowered;
  }

  @Override
  protected void rewrite(Stmt stmt) {
    if (isPlain(stmt)) {
      emit(stmt);
      return;
    }
    try {
      if (stmt instanceof IntrinsicCall call) {
        lowerStatement(call);
      } else if (stmt instanceof When when) {
        lowerWhen(when);
      } else {
        emit(rebuild(stmt));
      }
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.orAt(stmt.location()).diagnostic());
      faulty = true;
      emit(stmt);
    }
  }

  /** Returns a value of the very same type, so that no declaration changes. */
  @Override
  protected Expr rewrite(Expr expr) {
    if (!expr.has(Feature.INTRINSIC)) {
      return expr;
    }
    Expr done = super.rewrite(expr);
    if (!(done instanceof Intrinsic call)) {
      return done;
    }
    Signature signature = Signature.named(call.name());
    signature.check(call);
    return lowerValue(signature, call);
  }

  /** Returns whether a statement is of the most common kinds, and has nothing to lower. */
  private static boolean isPlain(Stmt stmt) {
    if (stmt instanceof Connect connect) {
      return !connect.source().has(Feature.INTRINSIC) && !connect.sink().has(Feature.INTRINSIC);
    }
    return stmt instanceof Node node ? !node.value().has(Feature.INTRINSIC) : stmt instanceof Wire;
  }

  private void lowerWhen(When when) {
    Expr condition = rewrite(when.condition());
    int depth = conditions.size();
    conditions.add(condition);
    negated.clear(depth);
    List<Stmt> then = rewriteBlock(when.then());
    negated.set(depth);
    List<Stmt> otherwise =
        when.otherwise().isEmpty() ? when.otherwise() : rewriteBlock(when.otherwise());
    conditions.remove(depth);
    boolean same =
        condition == when.condition() && then == when.then() && otherwise == when.otherwise();
    emit(same ? when : new When(when.location(), condition, then, otherwise));
  }

  private void lowerStatement(IntrinsicCall stmt) {
    IntrinsicCall done = stmt.map(this::rewrite);
    Intrinsic call = done.call();
    Signature signature = Signature.named(call.name());
    signature.check(call);
    switch (signature) {
      case FATAL, ASSERT, ASSUME, COVER ->
          emit(Checks.clocked(signature, call, done.enable(), location()));
      case UNCLOCKED_ASSUME -> emit(Checks.unclockedAssume(call, done.enable(), location()));
      case VERIF_ASSERT, VERIF_ASSUME, VERIF_COVER, VERIF_REQUIRE, VERIF_ENSURE -> {
        hasProperties = true;
        emit(done);
      }
      case FPGA_PROBE -> keep(node("fpga_probe", call.operand(0)));
      case DPI_CALL, PACKED_DPI_CALL -> lowerDpiStatement(signature, done);
      case VIEW, CALL_SITE, DRIVE, PROPERTY, UNCLOCKED, FORCE, RELEASE -> {
        checkWidths(signature, call);
        Intrinsic plain = respelled(signature, call);
        emit(plain == call ? done : new IntrinsicCall(location(), done.enable(), plain));
      }
      default -> {
        // Its value is not used, and it does nothing else.
      }
    }
  }

  private Expr lowerValue(Signature signature, Intrinsic call) {
    if (TypeClass.NONE.accepts(call.type())) {
      throw IntrinsicRule.INTRINSIC_RESULT.fault(call.name(), "a value", call.type());
    }
    return switch (signature) {
      case HAS_BEEN_RESET -> hasBeenReset(call.operand(0), call.operand(1));
      case CLOCK_GATE -> clockGate(call);
      case CLOCK_INVERTER -> inverse(call.operand(0));
      case CLOCK_DIVIDER ->
          stages(call, "POW_2") == 0 ? call.operand(0) : respelled(signature, call);
      case MUX2, MUX4 -> multiplexer(call);
      case SIZEOF ->
          Literal.of(call.type(), BigInteger.valueOf(Packing.width(call.operand(0).type())));
      case LTL_CLOCK -> onRisingEdge(call);
      case IS_X -> isX(call);
      case PLUSARGS_VALUE -> plusargsValue(call);
      case DPI_CALL -> dpiValue(call, Literal.TRUE);
      default -> {
        if (signature == Signature.LTL_PAST && call.operandCount() == 2) {
          yield past(call);
        }
        hasProperties |= signature.isTemporal();
        checkWidths(signature, call);
        yield respelled(signature, call);
      }
    };
  }

  private Expr hasBeenReset(Expr clock, Expr reset) {
    Decl seen = declare(Decl.Kind.REGISTER, "hasBeenResetReg", GroundType.BOOL);
    annotate(Annotations.powerUp(seen, BigInteger.ZERO));
    Ref shared = named(reset);
    emit(new Register(seen, clock, shared, Literal.TRUE));
    return Prim.of(Op.AND, seen, Prim.of(Op.NOT, Exprs.asUInt(shared)));
  }

  private Expr past(Intrinsic call) {
    Ref clock = named(call.operand(1));
    Expr value = call.operand(0);
    for (int left = stages(call, "delay"); left > 0; left--) {
      Decl stage = declare(Decl.Kind.REGISTER, "_past", GroundType.BOOL);
      annotate(Annotations.powerUp(stage, BigInteger.ZERO));
      emit(new Register(stage, clock, null, null));
      connect(stage, value);
      value = stage;
    }
    return value;
  }

  /** Moves the edge at which a property is sampled into its clock. */
  private Expr onRisingEdge(Intrinsic call) {
    hasProperties = true;
    Expr clock =
        switch (call.parameter("edge").orElse("posedge")) {
          case "posedge" -> call.operand(1);
          case "negedge" -> inverse(call.operand(1));
          case "edge" -> Intrinsics.bothEdges(call.operand(1));
          default ->
              throw IntrinsicRule.INTRINSIC_PARAMETER.fault(
                  "edge", call.name(), "\"posedge\", \"negedge\" or \"edge\"");
        };
    return new Intrinsic(
        Signature.LTL_CLOCK.spelling(), List.of(), List.of(call.operand(0), clock), call.type());
  }

  private static Expr inverse(Expr clock) {
    return Prim.of(Op.AS_CLOCK, Prim.of(Op.NOT, Exprs.asUInt(clock)));
  }

  private Expr clockGate(Intrinsic call) {
    Expr test = call.operandCount() > 2 ? call.operand(2) : Literal.FALSE;
    if (gateCell == null) {
      Expr high = Exprs.asUInt(named(call.operand(0)));
      Decl open =
          node(
              "gate_open",
              Intrinsics.latch(Prim.of(Op.NOT, high), Prim.of(Op.OR, call.operand(1), test)));
      return Prim.of(Op.AS_CLOCK, Prim.of(Op.AND, high, open));
    }
    ModuleDef cell = gateCell.use();
    Decl gate = declare(Decl.Kind.INSTANCE, "ckg", cell.instanceType());
    emit(new Instance(gate, cell.name()));
    connect(gate.field("in"), call.operand(0));
    connect(gate.field("en"), call.operand(1));
    connect(gate.field("test_en"), test);
    return gate.field("out");
  }

  /** The select comes first, and then the choices from the highest down. */
  private Expr multiplexer(Intrinsic call) {
    int bits = Types.indexWidth(call.operandCount() - 1L);
    if (call.operand(0).width() > bits) {
      throw IntrinsicRule.INTRINSIC_OPERAND.fault(
          1, call.name(), GroundType.uint(bits), call.operand(0).type());
    }
    for (int i = 1; i < call.operandCount(); i++) {
      if (!Types.areEquivalent(call.type(), call.operand(i).type())) {
        throw IntrinsicRule.INTRINSIC_OPERAND.fault(
            i + 1, call.name(), call.type(), call.operand(i).type());
      }
    }
    Ref select = named(Exprs.resize(call.operand(0), bits));
    Expr chosen = Prim.mux(Prim.bits(select, 0, 0), call.operand(1), call.operand(2));
    if (bits == 2) {
      Expr low = Prim.mux(Prim.bits(select, 0, 0), call.operand(3), call.operand(4));
      chosen = Prim.mux(Prim.bits(select, 1, 1), chosen, low);
    }
    if (chosen.type().equals(call.type())) {
      return chosen;
    }
    Decl result = wire("", call.type());
    connect(result, chosen);
    return result;
  }

  private Expr isX(Intrinsic call) {
    Expr bits = packed(call.operand(0));
    if (bits.width() == 0) {
      return Literal.FALSE;
    }
    return bits == call.operand(0)
        ? respelled(Signature.IS_X, call)
        : new Intrinsic(Lowered.IS_X, List.of(), List.of(bits), GroundType.BOOL);
  }

  private Expr plusargsValue(Intrinsic call) {
    if (!(call.type() instanceof BundleType result)
        || result.fieldCount() != 2
        || !TypeClass.BIT.accepts(result.field(0).type())
        || Packing.width(result) < 2) {
      throw IntrinsicRule.INTRINSIC_RESULT.fault(
          call.name(), "a UInt<1> 'found' and a 'result' of one bit or more", call.type());
    }
    Type bits = GroundType.uint(Packing.width(result));
    Intrinsic packed = new Intrinsic(Lowered.PLUSARGS_VALUE, call.parameters(), List.of(), bits);
    return unpacked(node("_plusarg", packed), result);
  }

  private void lowerDpiStatement(Signature signature, IntrinsicCall stmt) {
    Intrinsic call = stmt.call();
    if (signature == Signature.PACKED_DPI_CALL) {
      checkWidths(signature, call);
      emit(stmt);
    } else if (TypeClass.NONE.accepts(call.type())) {
      emit(
          new IntrinsicCall(location(), stmt.enable(), packedDpi(call, Literal.TRUE, call.type())));
    } else {
      dpiValue(call, stmt.enable());
    }
  }

  /** A call is made only under the conditions around it, and whether or not its result is used. */
  private Expr dpiValue(Intrinsic call, Expr enable) {
    Expr active = enable;
    for (int i = 0; i < conditions.size(); i++) {
      Expr condition = Exprs.resize(conditions.get(i), 1);
      active = Exprs.and(active, negated.get(i) ? Prim.of(Op.NOT, condition) : condition);
    }
    Decl result =
        node("dpi_result", packedDpi(call, active, GroundType.uint(Packing.width(call.type()))));
    keep(result);
    Intrinsic site = new Intrinsic(Lowered.CALL_SITE, List.of(), List.of(result), BundleType.EMPTY);
    emit(new IntrinsicCall(location(), Literal.TRUE, site));
    return unpacked(result, call.type());
  }

  private Intrinsic packedDpi(Intrinsic call, Expr active, Type result) {
    List<Parameter> parameters = DpiCalls.describe(call);
    List<Expr> operands = new ArrayList<>(call.operands());
    int enable = DpiCalls.enableIndex(call);
    operands.set(enable, Exprs.and(active, operands.get(enable)));
    for (int i = enable + 1; i < operands.size(); i++) {
      operands.set(i, packed(operands.get(i)));
    }
    return new Intrinsic(Lowered.DPI, parameters, operands, result);
  }

  private Expr packed(Expr value) {
    return value.type().isAggregate() ? Packing.pack(named(value)) : value;
  }

  private Expr unpacked(Decl bits, Type type) {
    if (!type.isAggregate()) {
      return Exprs.cast(bits, type);
    }
    Decl value = wire("", type);
    Packing.unpack(bits, value, this::connect);
    return value;
  }

  private Ref named(Expr value) {
    return value instanceof Ref ref ? ref : node("", value);
  }

  private void keep(Decl decl) {
    annotate(new Annotation(Annotations.DONT_TOUCH, decl));
  }

  private static int stages(Intrinsic call, String parameter) {
    int count = Integer.parseInt(call.parameter(parameter).orElseThrow());
    if (count > MOST_STAGES) {
      throw IntrinsicRule.INTRINSIC_PARAMETER.fault(
          parameter, call.name(), "at most " + MOST_STAGES);
    }
    return count;
  }

  /** Checks what the table of signatures cannot say. */
  private static void checkWidths(Signature signature, Intrinsic call) {
    if (signature == Signature.LATCH || signature == Signature.SENSE) {
      Type wanted = GroundType.uint(call.operand(call.operandCount() - 1).width());
      if (wanted.width() != call.width()) {
        throw IntrinsicRule.INTRINSIC_RESULT.fault(call.name(), wanted, call.type());
      }
    } else if (signature == Signature.DRIVE) {
      for (int i = 1; i < call.operandCount(); i++) {
        Type wanted = GroundType.uint(call.operand(0).width());
        Type given = call.operand(i).type();
        if (given.width() != wanted.width() && !(i == 1 && given.width() == 1)) {
          throw IntrinsicRule.INTRINSIC_OPERAND.fault(i + 1, call.name(), wanted, given);
        }
      }
    } else if (signature == Signature.PACKED_DPI_CALL
        && !TypeClass.NONE.accepts(call.type())
        && !TypeClass.UINT.accepts(call.type())) {
      throw IntrinsicRule.INTRINSIC_RESULT.fault(call.name(), TypeClass.UINT, call.type());
    } else if (signature == Signature.PACKED_PLUSARGS_VALUE && call.width() < 2) {
      throw IntrinsicRule.INTRINSIC_RESULT.fault(call.name(), "two bits or more", call.type());
    }
  }

  private static Intrinsic respelled(Signature signature, Intrinsic call) {
    return call.name().equals(signature.spelling())
        ? call
        : new Intrinsic(signature.spelling(), call.parameters(), call.operands(), call.type());
  }
}
