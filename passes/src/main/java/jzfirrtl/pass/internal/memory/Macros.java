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
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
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
          shape -> shape.declare(freshName(plan.name(), names), plan.memory().location()));
    }
  }

  private static String freshName(String memory, Namespace names) {
    String name = memory + "_ext";
    for (int i = 0; !names.claim(name); i++) {
      name = memory + "_" + i + "_ext";
    }
    return name;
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
      if (!LowerMemories.isOwnOption(annotation)) {
        logic.annotations.add(annotation.withTarget(instance));
      }
    }
    List<Memory.PortKind> seen = new ArrayList<>();
    for (MacroPort port : plan.macroPorts()) {
      String prefix = MacroShape.prefix(port.kind(), Collections.frequency(seen, port.kind()));
      seen.add(port.kind());
      Function<String, Ref> pin = field -> instance.field(prefix + field);
      connectControls(port, ports, pin, shape, logic);
      boolean both = port.kind() == Memory.PortKind.READWRITER;
      if (port.writer() != MacroPort.NONE) {
        PortSignals writer = ports.get(port.writer());
        logic.connect(pin.apply(both ? "wdata" : "data"), firstLowest(writer.writeData()));
        if (shape.isMasked()) {
          logic.connect(pin.apply(both ? "wmask" : "mask"), mask(writer, plan.lanes(), shape));
        }
      }
      if (port.reader() != MacroPort.NONE) {
        ports.get(port.reader()).deliver(plan.lanes().split(pin.apply(both ? "rdata" : "data")));
      }
    }
  }

  private static void connectControls(
      MacroPort port,
      List<PortSignals> ports,
      Function<String, Ref> pin,
      MacroShape shape,
      Logic logic) {
    PortSignals first = ports.get(port.reader() == MacroPort.NONE ? port.writer() : port.reader());
    Expr address = first.signal("addr");
    Expr enable = first.signal("en");
    if (port.writer() != MacroPort.NONE) {
      PortSignals writer = ports.get(port.writer());
      // Without a mask on the macro, the one mask bit decides whether there is a write at all.
      Expr writing = writer.signal(writer.reads() ? "wmode" : "en");
      writing = logic.shared(shape.isMasked() ? writing : Exprs.and(writing, writer.mask(0)));
      if (port.reader() == MacroPort.NONE) {
        enable = writing;
      } else {
        logic.connect(pin.apply("wmode"), writing);
      }
      if (writer != first) {
        address = Prim.mux(writing, writer.signal("addr"), address);
        enable = Prim.of(Op.OR, enable, writing);
      }
    }
    logic.connect(pin.apply("addr"), Exprs.resize(address, pin.apply("addr").width()));
    logic.connect(pin.apply("en"), enable);
    logic.connect(pin.apply("clk"), first.signal("clk"));
  }

  private static Expr mask(PortSignals writer, Lanes lanes, MacroShape shape) {
    List<Expr> bits = new ArrayList<>();
    for (int lane = 0; lane < lanes.count(); lane++) {
      int copies = lanes.width(lane) / shape.maskGranularity();
      bits.addAll(Collections.nCopies(copies, writer.mask(lane)));
    }
    return firstLowest(bits);
  }

  private static Expr firstLowest(List<Expr> parts) {
    List<Expr> reversed = new ArrayList<>(parts);
    Collections.reverse(reversed);
    return Exprs.concat(reversed);
  }
}
