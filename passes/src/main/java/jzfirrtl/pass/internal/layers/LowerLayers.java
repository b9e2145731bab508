package jzfirrtl.pass.internal.layers;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.internal.Headers;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.ir.internal.Namespace;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;
import jzfirrtl.pass.internal.Hierarchy;
import jzfirrtl.pass.internal.probes.ProbeRemover;
import org.jspecify.annotations.Nullable;

/**
 * Moves a module's blocks of each layer into a module of their own, whose inputs are the values
 * that they use. Its instance is an ordinary one, marked by {@link Lowered#LAYER_INSTANCE}, so only
 * the back end knows of layers after this.
 *
 * <pre>
 * layerblock Debug :             inst debug of M_Debug
 *   printf(clock, a, "a")        connect debug.clock, clock
 *                                connect debug.a, a
 * </pre>
 */
public final class LowerLayers extends BuiltInPass {
  /** What becomes of a layer: it stays optional, joins the design, or is left out. */
  public enum Fate {
    KEEP,
    ENABLE,
    DISABLE
  }

  private static final Option<String> ENABLE =
      Option.text("enable", "", "layers that become part of the design, as in A;B.C");
  private static final Option<String> DISABLE =
      Option.text("disable", "", "layers that are left out, with those nested in them");
  private static final Option<Fate> DEFAULT =
      Option.choice("default", Fate.KEEP, "what becomes of the other layers");

  public LowerLayers() {
    super(
        "lower-layers",
        "give each layer's blocks a module of their own, or enable or disable them",
        EnumSet.of(Form.GROUND, Form.WHEN_FREE),
        EnumSet.of(Form.NO_LAYERS));
  }

  @Override
  public List<Option<?>> options() {
    return List.of(ENABLE, DISABLE, DEFAULT);
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    LayerTable layers = new LayerTable(circuit);
    if (layers.isEmpty()) {
      return circuit;
    }
    layers.choose(context.option(ENABLE), Fate.ENABLE, context.diagnostics());
    layers.choose(context.option(DISABLE), Fate.DISABLE, context.diagnostics());
    layers.chooseRest(context.option(DEFAULT));
    Circuit split =
        extract(withoutDisabledModules(circuit, layers, context.diagnostics()), layers, context);
    if (!checkInstances(split, circuit, layers, context.diagnostics())) {
      return circuit;
    }
    warnOfNestedBinds(split, context.diagnostics());
    return context.rewriteModules(split, module -> uncoloured(module, layers));
  }

  private static Circuit extract(Circuit circuit, LayerTable layers, PassContext context) {
    List<Optional<Extractor>> extractors =
        context.mapModules(
            circuit,
            module ->
                module.has(Feature.LAYER)
                    ? Optional.of(new Extractor(module, layers))
                    : Optional.empty());
    Namespace names = new Namespace();
    for (ModuleDef module : circuit.modules()) {
      names.claim(module.name());
    }
    List<ModuleDef> modules = new ArrayList<>();
    for (int i = 0; i < extractors.size(); i++) {
      Optional<Extractor> extractor = extractors.get(i);
      modules.addAll(
          extractor.isPresent()
              ? extractor.get().build(names::fresh)
              : List.of(circuit.modules().get(i)));
    }
    return circuit.withModules(modules);
  }

  /** Drops the layers that are no longer optional, and the modules that need a disabled one. */
  private static Circuit withoutDisabledModules(
      Circuit circuit, LayerTable layers, Diagnostics diagnostics) {
    List<ModuleDef> modules = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      String missing = missingLayer(module, layers);
      if (missing == null || module.name().equals(circuit.name())) {
        modules.add(module);
      }
      if (missing != null && module.name().equals(circuit.name())) {
        diagnostics.report(
            LayerRule.LAYER_DISABLED_BUT_NEEDED,
            module.header().location(),
            module.name(),
            missing);
      }
    }
    Circuit smaller = circuit.withModules(modules);
    List<CircuitItem> items = new ArrayList<>();
    for (CircuitItem item : circuit.items()) {
      boolean gone =
          item instanceof CircuitItem.Layer layer
              ? !layers.remains(layer.path())
              : item instanceof CircuitItem.UnitTest test && smaller.indexOf(test.module()) < 0;
      if (!gone) {
        items.add(item);
      }
    }
    return items.size() == circuit.items().size() ? smaller : smaller.withItems(items);
  }

  private static boolean checkInstances(
      Circuit split, Circuit before, LayerTable layers, Diagnostics diagnostics) {
    for (ModuleDef module : split.modules()) {
      for (Instance instance : module.instances()) {
        if (split.indexOf(instance.module()) < 0) {
          String missing =
              Objects.requireNonNull(missingLayer(before.module(instance.module()), layers));
          diagnostics.report(
              LayerRule.LAYER_DISABLED_BUT_NEEDED, instance.location(), instance.module(), missing);
        }
      }
    }
    return !diagnostics.hasErrors();
  }

  private static @Nullable String missingLayer(ModuleDef module, LayerTable layers) {
    for (String path : module.header().enabledLayers()) {
      if (layers.fate(path) == Fate.DISABLE) {
        return path;
      }
    }
    return null;
  }

  private static void warnOfNestedBinds(Circuit circuit, Diagnostics diagnostics) {
    boolean[] binds = new boolean[circuit.modules().size()];
    for (int index : Hierarchy.bottomUp(circuit)) {
      ModuleDef module = circuit.modules().get(index);
      for (Instance instance : module.instances()) {
        binds[index] |= binds[circuit.indexOf(instance.module())];
        if (isBound(instance, module)) {
          binds[index] = true;
          for (Instance inner : circuit.module(instance.module()).instances()) {
            if (binds[circuit.indexOf(inner.module())]) {
              diagnostics.report(LayerRule.LAYER_BIND_UNDER_BIND, inner.location(), inner.module());
            }
          }
        }
      }
    }
  }

  private static boolean isBound(Instance instance, ModuleDef parent) {
    // The markers are the last annotations, so a module with many others costs nothing here.
    List<Annotation> annotations = parent.annotations();
    for (int i = annotations.size() - 1;
        i >= 0 && annotations.get(i).is(Lowered.LAYER_INSTANCE);
        i--) {
      if (annotations.get(i).target() == instance.decl()) {
        return !annotations.get(i).text("bind", "").isEmpty();
      }
    }
    return false;
  }

  /** Colours have been checked, and would forbid what the extracted modules do. */
  private static ModuleDef uncoloured(ModuleDef module, LayerTable layers) {
    ModuleHeader old = module.header();
    ModuleDef plain = module;
    if (!old.enabledLayers().isEmpty() || !old.knownLayers().isEmpty()) {
      List<String> known = old.knownLayers().stream().filter(layers::remains).toList();
      plain = module.withHeader(Headers.withLayers(old, List.of(), known));
    }
    if (!plain.has(Feature.PROBE)) {
      return plain;
    }
    return new ProbeRemover(plain) {
      @Override
      protected boolean removes(ProbeType type) {
        return layers.fate(type.layer()) == Fate.DISABLE;
      }

      @Override
      protected ProbeType retyped(ProbeType type) {
        return new ProbeType(type.target(), type.isWritable(), "");
      }
    }.remove();
  }
}
