package jzfirrtl.lab.internal.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.ModuleDef;

/** One way to make a circuit smaller, at any of a row of numbered sites. */
interface Edit {
  /** Returns the number of sites in a module. */
  int count(ModuleDef module);

  /** Returns the circuit with one of its modules edited at some sites; it may be illegal. */
  Circuit apply(Circuit circuit, ModuleDef module, int from, int to);

  /** Returns the circuit with a module in the place of the one that has its name. */
  static Circuit replacing(Circuit circuit, ModuleDef module) {
    List<ModuleDef> modules = new ArrayList<>(circuit.modules());
    modules.set(circuit.indexOf(module.name()), module);
    return circuit.withModules(modules);
  }

  /** Visits the declarations that an expression names. */
  static void forEachDecl(Expr expr, Consumer<Decl> action) {
    if (expr instanceof Decl decl) {
      action.accept(decl);
    }
    for (int i = 0; i < expr.operandCount(); i++) {
      forEachDecl(expr.operand(i), action);
    }
  }
}
