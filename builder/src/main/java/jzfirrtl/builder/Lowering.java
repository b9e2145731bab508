package jzfirrtl.builder;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Type;

/** Writes values as IR: a node for each operation, so that what is shared is written once. */
final class Lowering {
  private final Body body;
  private final Function<DomainSignal, Value> resolver;
  private final Map<Value, Expr> done = new HashMap<>();

  Lowering(Body body, Function<DomainSignal, Value> resolver) {
    this.body = body;
    this.resolver = resolver;
  }

  /** Makes a lowering for values that stand in no module, where no domain has a name. */
  Lowering(Body body) {
    this(
        body,
        unused -> {
          throw new IllegalArgumentException(
              "Value.clock and Value.reset have a meaning only inside a ModuleBuilder");
        });
  }

  Body body() {
    return body;
  }

  /** Returns a value as a {@code UInt} or an {@code SInt}. */
  Expr expr(Value root, Location location) {
    // A design is built on its author's thread, whose stack is too small for a long chain.
    Deque<Value> pending = new ArrayDeque<>(List.of(root.plain()));
    while (!pending.isEmpty()) {
      Value value = pending.element();
      if (done.containsKey(value)) {
        pending.pop();
      } else if (!(value instanceof Primitive primitive)) {
        done.put(value, leaf(value, location));
      } else if (done.keySet().containsAll(primitive.operands())) {
        List<Expr> operands = primitive.operands().stream().map(this::written).toList();
        done.put(value, node(primitive.on(operands), location));
      } else {
        primitive.operands().forEach(pending::push);
      }
    }
    return written(root.plain());
  }

  /** Returns a value cut or extended to a ground type, and read as that type. */
  Expr expr(Value value, Type type, Location location) {
    if (type.width() == 0) {
      return Exprs.zero(type);
    }
    Expr bits = expr(Arithmetic.fit(value, new Shape(type.width(), type.isSigned())), location);
    if (bits instanceof Prim cast && cast.op() == Op.AS_UINT && cast.first().type().equals(type)) {
      return cast.first();
    }
    return Exprs.cast(bits, type);
  }

  void connect(Ref sink, Value value, Location location) {
    body.emit(new Connect(location, sink, expr(value, sink.type(), location)));
  }

  void drive(Signal signal, Value value, Location location) {
    connect(body.sink(signal), value, location);
  }

  void declareRegister(String name, Signal signal, ClockDomain domain) {
    Location location = signal.location();
    Expr clock = expr(domain.edge(), GroundType.CLOCK, location);
    Decl decl = body.declare(Decl.Kind.REGISTER, name, signal.shape().type(), location);
    Literal init = signal.init().literal();
    if (signal.isReset() && domain.reset().isPresent()) {
      Expr reset = expr(domain.reset().get(), domain.resetType(), location);
      body.emit(new Register(decl, clock, reset, init));
    } else {
      body.emit(new Register(decl, clock, null, null));
    }
    if (signal.width() > 0) {
      body.annotate(Annotations.powerUp(decl, init.bits()));
    }
    if (signal.belongsToDomain()) {
      body.emit(new Connect(location, body.sink(signal), Exprs.cast(decl, signal.type())));
      body.bindBehindWire(signal, decl);
    } else {
      body.bind(signal, decl);
    }
  }

  private Expr written(Value value) {
    return Objects.requireNonNull(done.get(value));
  }

  private Expr leaf(Value value, Location location) {
    if (value instanceof Const constant) {
      return constant.literal();
    }
    if (value instanceof DomainSignal named) {
      return expr(resolver.apply(named), location);
    }
    Expr expr;
    if (value instanceof Imported imported) {
      expr = imported.expr() instanceof Ref ? imported.expr() : node(imported.expr(), location);
    } else {
      expr = body.read((Signal) value);
    }
    return expr.type().isInteger() ? expr : Exprs.asUInt(expr);
  }

  private Decl node(Expr value, Location location) {
    Decl decl = body.declare(Decl.Kind.NODE, "", value.type(), location);
    body.emit(new Node(decl, value));
    return decl;
  }
}
