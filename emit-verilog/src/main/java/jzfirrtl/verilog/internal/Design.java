package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Namespace;
import jzfirrtl.ir.internal.Workers;

/**
 * What the writer of one module needs to know of the others: their names and those of their ports.
 */
final class Design {
  /** A module as its instances see it, with the Verilog name of each port. */
  record Outline(ModuleDef module, String name, List<String> portNames) {}

  private final Circuit circuit;
  private final VerilogOptions options;
  private final List<Outline> outlines = new ArrayList<>();

  Design(Circuit circuit, VerilogOptions options, Workers workers) {
    this.circuit = circuit;
    this.options = options;
    Namespace modules = new Namespace(Syntax.KEYWORDS, circuit.modules().size());
    for (ModuleDef module : circuit.modules()) {
      if (hasAbi(module)) {
        modules.claim(abiName(module));
      }
    }
    List<List<String>> ports = workers.mapModules(circuit, this::portNames);
    for (ModuleDef module : circuit.modules()) {
      String name =
          hasAbi(module)
              ? Syntax.exact(abiName(module))
              : modules.fresh(Syntax.legal(module.name()));
      outlines.add(new Outline(module, name, ports.get(outlines.size())));
    }
  }

  VerilogOptions options() {
    return options;
  }

  Outline outline(String module) {
    return outlines.get(circuit.indexOf(module));
  }

  private boolean hasAbi(ModuleDef module) {
    return !module.hasBody() || module.header().isPublic() || module.name().equals(circuit.name());
  }

  private static String abiName(ModuleDef module) {
    return module.header().externalName().isEmpty()
        ? module.name()
        : module.header().externalName();
  }

  /** A name that the ABI fixes is escaped if need be; any other is changed. */
  private List<String> portNames(ModuleDef module) {
    List<String> names = new ArrayList<>(module.ports().size());
    Namespace taken = null;
    for (Decl port : module.ports()) {
      String exact = Syntax.exact(port.name());
      if (hasAbi(module) || exact.charAt(0) != '\\') {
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
