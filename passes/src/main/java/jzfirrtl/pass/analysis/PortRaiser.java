package jzfirrtl.pass.analysis;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Lowered;

/** Connects the new ports of a module's instances to new ports of its own. */
final class PortRaiser extends InstanceUpdater {
  private record Input(String name, Type type) {}

  private final boolean shareInputs;
  private final FreshNames names;
  private final Map<Input, Decl> shared = new HashMap<>();
  private final Set<Decl> outsideBlocks = new HashSet<>();
  private final Set<Decl> layers = new HashSet<>();

  PortRaiser(
      ModuleDef before,
      ModuleDef module,
      Function<String, ModuleDef> modules,
      boolean shareInputs) {
    super(module, modules);
    this.shareInputs = shareInputs;
    this.names = FreshNames.of(module);
    for (Decl port : module.ports()) {
      if (port.kind() == Decl.Kind.INPUT && before.instanceType().indexOf(port.name()) < 0) {
        shared.put(new Input(port.name(), port.type()), port);
      }
    }
    for (Stmt stmt : module.body()) {
      if (stmt instanceof Instance instance) {
        outsideBlocks.add(instance.decl());
      }
    }
    for (Annotation annotation : module.annotations()) {
      if (annotation.is(Lowered.LAYER_INSTANCE) && annotation.target() != null) {
        layers.add(annotation.target().root());
      }
    }
  }

  @Override
  void updated(Instance old, Decl fresh, ModuleDef child) {
    for (Decl port : child.ports()) {
      if (((BundleType) old.decl().type()).indexOf(port.name()) >= 0) {
        continue;
      }
      check(old, port);
      Ref inner = fresh.field(port.name());
      if (port.kind() == Decl.Kind.OUTPUT) {
        connect(like(port, fresh + "_" + port), inner);
      } else if (shareInputs && port.type().isPassive()) {
        Input input = new Input(port.name(), port.type());
        connect(inner, shared.computeIfAbsent(input, unused -> like(port, port.name())));
      } else {
        connect(inner, like(port, fresh + "_" + port));
      }
    }
  }

  private Decl like(Decl port, String wish) {
    return addPort(port.kind(), names.take(wish), port.type());
  }

  private void check(Instance instance, Decl port) {
    Type type = port.type();
    String obstacle = null;
    if (instance.choice() != null) {
      obstacle = "the instance has a choice of modules; let the pass need NO_CHOICES";
    } else if (!outsideBlocks.contains(instance.decl())) {
      obstacle = "the instance is in a block; let the pass need WHEN_FREE and NO_LAYERS";
    } else if (layers.contains(instance.decl())
        && (port.kind() == Decl.Kind.OUTPUT || !type.isPassive())) {
      obstacle = "the instance is a layer, which cannot drive the design";
    } else if (type.has(Feature.ANALOG) || type.has(Feature.PROBE) || type.has(Feature.PROPERTY)) {
      obstacle = "a connect cannot carry " + type;
    }
    if (obstacle != null) {
      throw new DiagnosticException(
          AnalysisRule.PORT_NOT_RAISED, instance.location(), port, instance.decl(), obstacle);
    }
  }
}
