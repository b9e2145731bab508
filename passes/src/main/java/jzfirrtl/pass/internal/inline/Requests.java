package jzfirrtl.pass.internal.inline;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.pass.PassContext;

/** Which instances are to be inlined. */
final class Requests {
  private final Circuit circuit;
  private final Set<ModuleDef> inlined = new HashSet<>();
  private final Set<ModuleDef> flattened = new HashSet<>();

  /** The modules that hierarchical names or bound layers already lead into. */
  private final Set<ModuleDef> onPaths = new HashSet<>();

  /** By module, the slots of the instances that are inlined, and of those that must stay. */
  private final Map<ModuleDef, BitSet> inlinedInstances = new HashMap<>();

  private final Map<ModuleDef, BitSet> pinnedInstances = new HashMap<>();

  Requests(Circuit circuit, PassContext context) {
    this.circuit = circuit;
    boolean everything = unspent(circuit.annotations()).size() < circuit.annotations().size();
    for (ModuleDef module : circuit.modules()) {
      if (everything || context.option(Inline.FLATTEN, module)) {
        flattened.add(module);
      }
      for (Annotation annotation : module.annotations()) {
        note(module, annotation, context.diagnostics());
      }
    }
  }

  /** Returns the annotations that are not requests. */
  static List<Annotation> unspent(List<Annotation> annotations) {
    List<Annotation> others = new ArrayList<>();
    for (Annotation annotation : annotations) {
      if (!annotation.is(AnnotationClasses.INLINE) && !annotation.is(AnnotationClasses.FLATTEN)) {
        others.add(annotation);
      }
    }
    return others;
  }

  boolean isEmpty() {
    return inlined.isEmpty() && flattened.isEmpty() && inlinedInstances.isEmpty();
  }

  ModuleDef moduleOf(Instance instance) {
    return circuit.module(instance.module());
  }

  boolean flattens(ModuleDef module) {
    return flattened.contains(module);
  }

  /**
   * Returns whether an instance is inlined.
   *
   * @param flattening whether its parent is flattened, or is being inlined into a module that is
   * @param inLayer whether it lands in a layer block, in which blocks of other layers cannot nest
   */
  boolean inlines(ModuleDef parent, Instance instance, boolean flattening, boolean inLayer) {
    ModuleDef child = moduleOf(instance);
    boolean asked =
        flattening || inlined.contains(child) || isIn(inlinedInstances, parent, instance);
    return asked
        && child.hasBody()
        && !onPaths.contains(child)
        && !isIn(pinnedInstances, parent, instance)
        && !(inLayer && child.has(Feature.LAYER));
  }

  private void note(ModuleDef module, Annotation annotation, Diagnostics diagnostics) {
    Ref target = annotation.target();
    boolean isOnPath = annotation.is(Lowered.SYMBOL) || annotation.is(Lowered.LAYER_INSTANCE);
    if (isOnPath) {
      onPaths.add(module);
    }
    if (annotation.is(AnnotationClasses.FLATTEN)) {
      flattened.add(module);
    } else if (annotation.is(AnnotationClasses.INLINE) && target == null) {
      inlined.add(module);
      if (!module.hasBody()) {
        diagnostics.report(InlineRule.INLINE_EXTERNAL, module.header().location(), module.name());
      }
    } else if (target instanceof Decl decl && decl.kind() == Decl.Kind.INSTANCE) {
      if (annotation.is(AnnotationClasses.INLINE)) {
        inlinedInstances.computeIfAbsent(module, key -> new BitSet()).set(decl.slot());
      } else if (isOnPath || annotation.is(Annotations.DONT_TOUCH)) {
        pinnedInstances.computeIfAbsent(module, key -> new BitSet()).set(decl.slot());
      }
    }
  }

  private static boolean isIn(Map<ModuleDef, BitSet> sets, ModuleDef parent, Instance instance) {
    BitSet slots = sets.get(parent);
    return slots != null && slots.get(instance.decl().slot());
  }
}
