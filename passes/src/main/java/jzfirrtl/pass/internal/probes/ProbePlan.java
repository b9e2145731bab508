package jzfirrtl.pass.internal.probes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.ir.internal.Namespace;

/** What is to be done to one module once its probes, and those that lead into it, are traced. */
final class ProbePlan {
  /** Something that paths name: an instance, or a signal. */
  static final class Symbol {
    final String name;
    final Expr target;
    boolean forced;

    Symbol(String name, Expr target) {
      this.name = name;
      this.target = target;
    }
  }

  /** The symbols of signals, by {@link Trace.Signal#key}. */
  final Map<Object, Symbol> signals = new LinkedHashMap<>();

  final Map<Decl, Symbol> instances = new LinkedHashMap<>();

  /** The path of each probe that is read or forced and leads out of the module. */
  final Map<Expr, List<Parameter>> paths = new HashMap<>();

  /** The signal of each probe that is read and stays in the module. */
  final Map<Expr, Expr> localReads = new HashMap<>();

  final List<Annotation> exports = new ArrayList<>();
  private final Namespace names = new Namespace();

  ProbePlan(ModuleDef module) {
    for (Annotation annotation : module.annotations()) {
      if (annotation.is(Lowered.SYMBOL)) {
        names.claim(annotation.text("name", ""));
      }
    }
  }

  String symbolOf(Decl instance) {
    return instances.computeIfAbsent(instance, unused -> new Symbol(names.fresh("i"), instance))
        .name;
  }

  String symbolOf(Trace.Signal signal, boolean forced) {
    Symbol symbol =
        signals.computeIfAbsent(
            signal.key(), unused -> new Symbol(names.fresh("s"), signal.value()));
    symbol.forced |= forced;
    return symbol.name;
  }
}
