package jzfirrtl.pass.internal.memory;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.internal.Namespace;

/** The external modules that stand for memories: one for each shape, named after its first use. */
final class Macros {
  private final Map<MacroShape, ModuleDef> moduleByShape = new LinkedHashMap<>();

  Macros(Circuit circuit, List<List<MemoryPlan>> plansByModule) {
    List<MemoryPlan> replaced = new ArrayList<>();
    for (List<MemoryPlan> plans : plansByModule) {
      for (MemoryPlan plan : plans) {
        if (plan.style() == Style.BLACKBOX && !plan.isEmpty()) {
          replaced.add(plan);
        }
      }
    }
    if (replaced.isEmpty()) {
      return;
    }
    Namespace names = new Namespace();
    for (ModuleDef module : circuit.modules()) {
      names.claim(module.name());
      names.claim(module.header().externalName());
    }
    for (MemoryPlan plan : replaced) {
      moduleByShape.computeIfAbsent(
          MacroShape.of(plan),
          shape -> shape.declare(names.fresh(plan.name() + "_ext"), plan.memory().location()));
    }
  }

  /** Adds the modules to a circuit, and the file that describes them. */
  Circuit addTo(Circuit circuit, String confFile) {
    if (moduleByShape.isEmpty()) {
      return circuit;
    }
    List<ModuleDef> modules = new ArrayList<>(moduleByShape.values());
    modules.addAll(circuit.modules());
    StringBuilder conf = new StringBuilder();
    moduleByShape.forEach((shape, module) -> conf.append(shape.confLine(module.name())));
    List<Annotation> annotations = new ArrayList<>(circuit.annotations());
    if (!confFile.isEmpty()) {
      annotations.add(Annotations.outputFile(confFile, conf.toString()));
    }
    return circuit.withModules(modules).withAnnotations(annotations);
  }

  void instantiate(MemoryPlan plan, List<PortSignals> ports, Logic logic) {
    MacroShape shape = MacroShape.of(plan);
    ModuleDef macro = Objects.requireNonNull(moduleByShape.get(shape));
    Decl instance = logic.declare(Decl.Kind.INSTANCE, plan.name() + "_ext", macro.instanceType());
    logic.statements.add(new Instance(instance, macro.name()));
    for (Annotation annotation : plan.annotations()) {
      if (!MemoryRewriter.isOwnOption(annotation)) {
        logic.annotations.add(annotation.withTarget(instance));
      }
    }
    List<Memory.PortKind> seen = new ArrayList<>();
    for (PortSignals port : ports) {
      String prefix = MacroShape.prefix(port.kind, Collections.frequency(seen, port.kind));
      seen.add(port.kind);
      connectPort(port, field -> instance.field(prefix + field), plan.lanes(), shape, logic);
    }
  }

  private static void connectPort(
      PortSignals port, Function<String, Ref> pin, Lanes lanes, MacroShape shape, Logic logic) {
    boolean both = port.reads() && port.writes();
    logic.connect(pin.apply("addr"), Exprs.resize(port.signal("addr"), pin.apply("addr").width()));
    logic.connect(pin.apply("clk"), port.signal("clk"));
    // Without a mask on the macro, the one mask bit decides whether there is a write at all.
    Expr unmasked = port.writes() && !shape.isMasked() ? port.mask(0) : Literal.TRUE;
    logic.connect(pin.apply("en"), Exprs.and(port.signal("en"), both ? Literal.TRUE : unmasked));
    if (both) {
      logic.connect(pin.apply("wmode"), Exprs.and(port.signal("wmode"), unmasked));
    }
    if (port.writes()) {
      logic.connect(pin.apply(both ? "wdata" : "data"), firstLowest(port.writeData()));
    }
    if (port.writes() && shape.isMasked()) {
      List<Expr> bits = new ArrayList<>();
      for (int lane = 0; lane < lanes.count(); lane++) {
        int copies = lanes.width(lane) / shape.maskGranularity();
        bits.addAll(Collections.nCopies(copies, port.mask(lane)));
      }
      logic.connect(pin.apply(both ? "wmask" : "mask"), firstLowest(bits));
    }
    if (port.reads()) {
      port.deliver(lanes.split(pin.apply(both ? "rdata" : "data")));
    }
  }

  private static Expr firstLowest(List<Expr> parts) {
    List<Expr> reversed = new ArrayList<>(parts);
    Collections.reverse(reversed);
    return Exprs.concat(reversed);
  }
}
