package jzfirrtl.pass.internal.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/**
 * Removes what can affect no public port and no effect: logic, registers, memories, instances,
 * modules, and the ports of private modules.
 */
public final class Dce extends BuiltInPass {
  public Dce() {
    super(
        "dce",
        "remove logic, state, ports and modules that nothing needs",
        ConstProp.LOW_FORM,
        Set.of());
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    Liveness liveness = new Liveness(circuit, new Netlists(circuit, context));
    Circuit outlines =
        context.rewriteModules(
            circuit, module -> outline(module, circuit.indexOf(module.name()), liveness));
    List<ModuleDef> swept =
        context.mapModules(
            circuit,
            module -> {
              int index = circuit.indexOf(module.name());
              return liveness.isUsed(index)
                  ? new Sweeper(module, index, liveness, outlines).sweep()
                  : module;
            });
    List<ModuleDef> used = new ArrayList<>();
    for (int index = 0; index < swept.size(); index++) {
      if (liveness.isUsed(index)) {
        used.add(swept.get(index));
      }
    }
    return circuit.withModules(used);
  }

  /** Returns the module with only its live ports, and perhaps without its body. */
  private static ModuleDef outline(ModuleDef module, int index, Liveness liveness) {
    List<Decl> ports = new ArrayList<>();
    for (Decl port : module.ports()) {
      if (liveness.isLive(index, port)) {
        ports.add(port);
      }
    }
    return ports.size() == module.ports().size()
        ? module
        : new ModuleDef(module.header(), ports, List.of(), module.slotCount(), List.of());
  }
}
