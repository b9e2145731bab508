package jzfirrtl.builder;

import java.util.HashMap;
import java.util.Map;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Wire;

/** The statements of a module that logic is written to, and what each signal is called there. */
abstract class Body {
  private final Map<Signal, Expr> values = new HashMap<>();
  private final Map<Signal, Ref> registers = new HashMap<>();

  abstract Decl declare(Decl.Kind kind, String name, Type type, Location location);

  abstract void emit(Stmt stmt);

  abstract void annotate(Annotation annotation);

  final Decl wire(String name, Signal signal) {
    Decl wire = declare(Decl.Kind.WIRE, name, signal.type(), signal.location());
    emit(new Wire(wire));
    return wire;
  }

  final Decl instance(String name, ModuleDef module, Location location) {
    Decl instance = declare(Decl.Kind.INSTANCE, name, module.instanceType(), location);
    emit(new Instance(instance, module.name()));
    return instance;
  }

  final void bind(Signal signal, Ref ref) {
    Expr earlier = values.putIfAbsent(signal, ref);
    if (earlier != null) {
      Rule rule = earlier instanceof Ref ? BuilderRule.DRIVEN_TWICE : BuilderRule.DRIVEN_TOO_LATE;
      throw new DiagnosticException(rule, signal.location(), signal);
    }
  }

  /** Makes a register hold a signal that is already bound to a wire. */
  final void bindBehindWire(Signal signal, Ref register) {
    registers.put(signal, register);
  }

  final void bindIfUndriven(Signal signal) {
    values.putIfAbsent(signal, Exprs.cast(signal.init().literal(), signal.type()));
  }

  final boolean isBound(Signal signal) {
    return values.containsKey(signal);
  }

  final Expr read(Signal signal) {
    Expr value = values.get(signal);
    if (value == null) {
      throw new DiagnosticException(BuilderRule.DRIVEN_TOO_LATE, signal.location(), signal);
    }
    return value;
  }

  final Ref sink(Signal signal) {
    return registers.getOrDefault(signal, (Ref) read(signal));
  }
}
