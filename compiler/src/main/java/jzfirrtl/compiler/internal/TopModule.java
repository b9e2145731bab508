package jzfirrtl.compiler.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Headers;
import jzfirrtl.pass.internal.Hierarchy;
import jzfirrtl.pass.internal.Spelling;

/** Cuts a circuit down to one module and what it uses. */
final class TopModule {
  private TopModule() {}

  /** Throws a {@link DiagnosticException} unless the circuit has such a module, with a body. */
  static Circuit choose(Circuit circuit, String name) {
    if (circuit.indexOf(name) < 0) {
      List<String> names = circuit.modules().stream().map(ModuleDef::name).toList();
      throw CompilerRule.TOP_UNKNOWN
          .fault(name, Spelling.suggest(name, names, ""))
          .orAt(circuit.location());
    }
    ModuleDef top = circuit.module(name);
    if (!top.hasBody()) {
      throw CompilerRule.TOP_EXTERNAL.fault(name).orAt(top.header().location());
    }
    Set<String> used = usedBy(circuit, name);
    List<ModuleDef> modules = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      if (module == top) {
        modules.add(top.withHeader(top.header().withPublic(true)));
      } else if (used.contains(module.name())) {
        modules.add(module);
      }
    }
    List<CircuitItem> items = new ArrayList<>();
    for (CircuitItem item : circuit.items()) {
      if (!(item instanceof CircuitItem.UnitTest test) || used.contains(test.module())) {
        items.add(item);
      }
    }
    return circuit.withName(name).withModules(modules).withItems(items);
  }

  /** A type can name a class that nothing instantiates, so every class counts as used. */
  private static Set<String> usedBy(Circuit circuit, String top) {
    List<String> roots = new ArrayList<>(List.of(top));
    for (ModuleDef module : circuit.modules()) {
      if (Headers.isClass(module)) {
        roots.add(module.name());
      }
    }
    Set<String> used = Hierarchy.below(circuit, roots);
    used.addAll(roots);
    return used;
  }
}
