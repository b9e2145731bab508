package jzfirrtl.builder;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Namespace;

/** The modules of the circuit that is being built. */
final class Library {
  private final Namespace names = new Namespace();
  private final Map<String, ModuleDef> modules = new LinkedHashMap<>();
  private final Set<CircuitItem> items = new LinkedHashSet<>();

  /** Takes a name that must stay as it is. */
  void reserve(String name, Location location) {
    if (!names.claim(name)) {
      throw new DiagnosticException(BuilderRule.MODULE_NAME_TAKEN, location, name);
    }
  }

  String freshName(String wish) {
    return names.fresh(wish);
  }

  void add(ModuleDef module) {
    modules.put(module.name(), module);
  }

  /** Adds a module of another circuit, with all that it instantiates. */
  void borrow(Circuit circuit, String name, Location location) {
    ModuleDef module = circuit.module(name);
    if (modules.get(name) == module) {
      return;
    }
    reserve(name, location);
    add(module);
    circuit.items().stream()
        .filter(item -> !(item instanceof CircuitItem.UnitTest))
        .forEach(items::add);
    for (Instance instance : module.instances()) {
      borrow(circuit, instance.module(), location);
      if (instance.choice() != null) {
        instance.choice().modules().values().forEach(other -> borrow(circuit, other, location));
      }
    }
  }

  Circuit toCircuit(String main) {
    return Circuit.of(main, List.copyOf(modules.values())).withItems(List.copyOf(items));
  }
}
