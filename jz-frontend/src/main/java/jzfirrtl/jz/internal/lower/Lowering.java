package jzfirrtl.jz.internal.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.internal.Namespace;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;

/** Turns checked netlists into a circuit of the IR. */
public final class Lowering {
  /** The name of a project's wrapper. */
  public static final String WRAPPER = "top";

  private final Namespace names = new Namespace();
  private final Map<Netlist, String> rootNames = new HashMap<>();
  private final Map<Netlist, ModuleDef> lowered = new HashMap<>();
  private final Map<String, ModuleDef> buffers = new HashMap<>();
  private final Map<String, String> verilog;
  private final List<ModuleDef> modules = new ArrayList<>();

  private Lowering(Map<String, String> standIns) {
    this.verilog = new HashMap<>(standIns);
  }

  /**
   * Returns the circuit whose public modules are the roots; the first is the main one.
   *
   * @param standIns the Verilog of the blackboxes that the project implies, by name
   */
  public static Circuit lower(List<Netlist> roots, Map<String, String> standIns) {
    Lowering lowering = new Lowering(standIns);
    for (Netlist root : roots) {
      String name = root.syntax().name();
      lowering.rootNames.put(root, lowering.names.fresh(name.isEmpty() ? WRAPPER : name));
    }
    roots.forEach(lowering::module);
    ModuleDef main = lowering.module(roots.get(0));
    return new Circuit(
        main.name(), main.header().location(), "", lowering.modules, List.of(), List.of());
  }

  ModuleDef module(Netlist netlist) {
    ModuleDef module = lowered.get(netlist);
    if (module == null) {
      String name =
          rootNames.containsKey(netlist)
              ? rootNames.get(netlist)
              : names.fresh(netlist.syntax().name());
      module =
          netlist.syntax().isBlackbox()
              ? external(netlist, name)
              : new ModuleLowering(this, netlist).lower(name);
      lowered.put(netlist, module);
      modules.add(module);
    }
    return module;
  }

  private ModuleDef external(Netlist netlist, String name) {
    Body body = new Body();
    for (Signal port : netlist.ports()) {
      body.port(
          port.is(Signal.Kind.INPUT) ? Decl.Kind.INPUT : Decl.Kind.OUTPUT,
          port.name(),
          port.isPad() ? GroundType.analog(port.width()) : port.value().type(),
          port.at());
    }
    String defined = netlist.syntax().name();
    return withVerilog(
        body,
        ModuleHeader.external(name, defined, netlist.parameters(), netlist.syntax().at()),
        verilog.computeIfAbsent(defined, key -> Stubs.of(netlist)));
  }

  /** Returns the external module that serves differential pins of one shape. */
  ModuleDef buffer(Signal pin, int ratio) {
    return buffers.computeIfAbsent(
        pin.kind() + " " + pin.width() + " " + ratio,
        shape -> {
          String defined = PairBuffers.name(pin.kind());
          List<Parameter> parameters =
              List.of(Parameter.of("LANES", pin.width() / ratio), Parameter.of("RATIO", ratio));
          ModuleDef module =
              withVerilog(
                  PairBuffers.ports(pin, ratio),
                  ModuleHeader.external(names.fresh(defined), defined, parameters, pin.at()),
                  PairBuffers.verilog(pin.kind()));
          modules.add(module);
          return module;
        });
  }

  private static ModuleDef withVerilog(Body body, ModuleHeader header, String text) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("name", header.externalName() + ".v");
    members.put("text", text);
    body.annotate(new Annotation(Annotations.BLACK_BOX_INLINE, members, null));
    return body.finish(header);
  }
}
