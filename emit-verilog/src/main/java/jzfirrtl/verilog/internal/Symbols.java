package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.ir.internal.Namespace;
import org.jspecify.annotations.Nullable;

/** The names in a module that other modules and files use, chosen before any module is written. */
final class Symbols {
  private final Map<Decl, LayerSite> layers;
  private final Map<String, Ref> targets = new HashMap<>();
  private final Map<Decl, String> names = new LinkedHashMap<>();
  private final Map<Decl, String> modules = new HashMap<>();
  private final List<String> moduleNames;

  /** {@code moduleNames} are those that nothing in the module may hide. */
  Symbols(ModuleDef module, List<String> portNames, List<String> moduleNames) {
    this.layers = LayerSite.of(module);
    this.moduleNames = moduleNames;
    Namespace namespace = null;
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target == null || !annotation.is(Lowered.SYMBOL)) {
        continue;
      }
      if (namespace == null) {
        namespace = start(module, portNames);
      }
      targets.put(annotation.text("name", ""), target);
      if (!names.containsKey(target.root())) {
        names.put(target.root(), namespace.fresh(Syntax.legal(target.root().name())));
      }
    }
  }

  /** Returns the names that the rest of the module must leave alone. */
  List<String> reserved() {
    List<String> all = new ArrayList<>(moduleNames);
    all.addAll(names.values());
    return all;
  }

  /** Returns the name of a signal or an instance, if it has been chosen here. */
  @Nullable String nameOf(Decl decl) {
    return names.isEmpty() ? null : names.get(decl);
  }

  @Nullable Ref target(String symbol) {
    return targets.get(symbol);
  }

  /** Returns the module of an instance that a symbol names; null for a signal. */
  @Nullable String moduleOf(Ref target) {
    return modules.get(target);
  }

  @Nullable LayerSite layerOf(Instance instance) {
    return layers.isEmpty() ? null : layers.get(instance.decl());
  }

  private Namespace start(ModuleDef module, List<String> portNames) {
    Namespace namespace = new Namespace(Syntax.KEYWORDS, portNames.size());
    for (int i = 0; i < portNames.size(); i++) {
      namespace.claim(portNames.get(i));
      names.put(module.ports().get(i), portNames.get(i));
    }
    moduleNames.forEach(namespace::claim);
    for (Instance instance : module.instances()) {
      modules.put(instance.decl(), instance.module());
    }
    return namespace;
  }
}
