package jzfirrtl.pass.internal.memory;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Wire;

/** The statements and annotations that take the place of one memory. */
final class Logic {
  final List<Stmt> statements = new ArrayList<>();
  final List<Annotation> annotations = new ArrayList<>();
  private final Slots slots;
  private final Location location;

  Logic(Slots slots, Location location) {
    this.slots = slots;
    this.location = location;
  }

  Decl declare(Decl.Kind kind, String name, Type type) {
    return slots.declare(kind, name, type, location);
  }

  Decl wire(String name, Type type) {
    Decl wire = declare(Decl.Kind.WIRE, name, type);
    statements.add(new Wire(wire));
    return wire;
  }

  Decl register(String name, Type type, Expr clock) {
    Decl register = declare(Decl.Kind.REGISTER, name, type);
    statements.add(new Register(register, clock, null, null));
    return register;
  }

  /** Returns a value in a form that may be used many times. */
  Expr shared(Expr value) {
    if (value instanceof Ref || value instanceof Literal) {
      return value;
    }
    Node node = slots.node("", value, location);
    statements.add(node);
    return node.decl();
  }

  void connect(Ref sink, Expr source) {
    statements.add(new Connect(location, sink, source));
  }

  /** Returns a value some cycles late. While the enable is low, the last value goes on arriving. */
  Expr delayed(String name, Expr value, int cycles, Expr clock, Expr enable) {
    if (value.width() == 0) {
      return value;
    }
    Expr last = value;
    for (int stage = 0; stage < cycles; stage++) {
      Decl register = register(name + "_d" + stage, value.type(), clock);
      boolean gated = stage == 0 && enable != Literal.TRUE;
      connect(register, gated ? Prim.mux(enable, last, register) : last);
      last = register;
    }
    return last;
  }
}
