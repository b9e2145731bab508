package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Namespace;
import jzfirrtl.ir.internal.Workers;
import org.jspecify.annotations.Nullable;

/** What the writer of one module needs to know of the others: their names, ports and symbols. */
final class Design {
  /**
   * A module as others see it.
   *
   * @param plainName its name before escaping, for files and macros
   */
  record Outline(
      ModuleDef module, String name, String plainName, List<String> portNames, Symbols symbols) {}

  private final Circuit circuit;
  private final VerilogOptions options;
  private final Diagnostics diagnostics;
  private final List<Outline> outlines;
  private final SideEffects sideEffects;

  /** The modules that some other module instantiates, and no unit test. */
  private final BitSet instantiated = new BitSet();

  /** For the module of a layer, the index of each module that holds an instance of it. */
  private final Map<String, List<Integer>> hosts = new HashMap<>();

  Design(Circuit circuit, VerilogOptions options, Workers workers, Diagnostics diagnostics) {
    this.circuit = circuit;
    this.options = options;
    this.diagnostics = diagnostics;
    ModuleNames chooser = new ModuleNames(circuit, options);
    List<String> names = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      names.add(chooser.choose(module));
      Map<Decl, LayerSite> layers = LayerSite.of(module);
      for (Instance instance : module.instances()) {
        instantiated.set(circuit.indexOf(instance.module()));
        if (layers.containsKey(instance.decl())) {
          hosts
              .computeIfAbsent(instance.module(), unused -> new ArrayList<>())
              .add(names.size() - 1);
        }
      }
    }
    for (CircuitItem item : circuit.items()) {
      if (item instanceof CircuitItem.UnitTest test) {
        instantiated.clear(circuit.indexOf(test.module()));
      }
    }
    this.sideEffects = new SideEffects(circuit);
    this.outlines = workers.mapModules(circuit, module -> outline(module, names));
  }

  Circuit circuit() {
    return circuit;
  }

  VerilogOptions options() {
    return options;
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  SideEffects sideEffects() {
    return sideEffects;
  }

  /** Returns whether a module may be used from outside the circuit's own modules. */
  boolean isTop(int module) {
    return !instantiated.get(module) || isPublic(circuit.modules().get(module));
  }

  Outline outline(String module) {
    return outlines.get(circuit.indexOf(module));
  }

  /** Returns the one module that a layer's module was taken from, or null. */
  @Nullable Outline hostOf(Outline layer) {
    List<Integer> found = hosts.getOrDefault(layer.module().name(), List.of());
    return found.size() == 1 ? outlines.get(found.get(0)) : null;
  }

  /** Returns whether a module has a body, and the files that the ABI gives a public one. */
  boolean isPublic(ModuleDef module) {
    return module.hasBody() && ModuleNames.hasAbi(circuit, module);
  }

  private Outline outline(ModuleDef module, List<String> moduleNames) {
    String plain = moduleNames.get(circuit.indexOf(module.name()));

    // A layer's module names its host to look upwards, so nothing in it may hide that name.
    List<String> modules = new ArrayList<>(2);
    modules.add(Syntax.exact(plain));
    for (int host : hosts.getOrDefault(module.name(), List.of())) {
      modules.add(Syntax.exact(moduleNames.get(host)));
    }
    List<String> ports = portNames(module, modules.subList(1, modules.size()));
    return new Outline(module, modules.get(0), plain, ports, new Symbols(module, ports, modules));
  }

  /**
   * An external module's ports are as its author wrote them. Any other that Verilog cannot name is
   * renamed as firtool does, since test benches rely on that.
   */
  private List<String> portNames(ModuleDef module, List<String> hostNames) {
    List<String> names = new ArrayList<>(module.ports().size());
    boolean fixed = ModuleNames.hasAbi(circuit, module);
    Namespace taken = null;
    for (Decl port : module.ports()) {
      if (options.verilog2005() && port.type().isAggregate()) {
        throw VerilogRule.NEEDS_SYSTEM_VERILOG
            .fault("the packed port '" + port + "'")
            .orAt(port.location());
      }
      String exact = Syntax.exact(port.name());
      if (!module.hasBody()
          || (exact.charAt(0) != '\\' && !hostNames.contains(exact))
          || (fixed && Syntax.BUILT_IN_NAMES.contains(port.name()))) {
        names.add(exact);
        continue;
      }
      if (taken == null) {
        taken = new Namespace(Syntax.KEYWORDS, module.ports().size());
        for (Decl other : module.ports()) {
          taken.claim(other.name());
        }
      }
      names.add(taken.fresh(Syntax.legal(port.name())));
    }
    return names;
  }
}
