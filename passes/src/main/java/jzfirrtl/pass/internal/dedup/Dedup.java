package jzfirrtl.pass.internal.dedup;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;
import jzfirrtl.pass.internal.Hierarchy;

/**
 * Keeps one of each set of modules that differ only in their own names, the names of what they
 * declare, and their locators. Instances of the others become instances of that one.
 */
public final class Dedup extends BuiltInPass {
  /** Makes the pass. */
  public Dedup() {
    super(
        "dedup",
        "merge modules that have the same structure",
        // Inference can tell two copies apart by what is connected to them.
        Set.of(Form.NO_CHOICES, Form.NO_PROPERTIES, Form.SIZED, Form.RESETS_KNOWN),
        Set.of());
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    BitSet candidates = candidates(circuit);
    Merger merger = new Merger(circuit);
    if (!candidates.isEmpty()) {
      List<Structure> structures =
          context.mapModules(
              circuit,
              module ->
                  candidates.get(circuit.indexOf(module.name()))
                      ? StructureWriter.write(module)
                      : Structure.UNIQUE);
      for (int index : Hierarchy.bottomUp(circuit)) {
        merger.offer(index, structures.get(index));
      }
    }
    merger.checkRequiredMerges(context.diagnostics());
    return merger.result(context);
  }

  /** Returns the modules that may be merged, and look like another from outside. */
  private static BitSet candidates(Circuit circuit) {
    if (AnnotationClasses.isAmong(AnnotationClasses.NO_DEDUP, circuit.annotations())) {
      return new BitSet();
    }
    boolean[] fixed = Hierarchy.roots(circuit);
    markLayerModules(circuit, fixed);
    BitSet candidates = new BitSet();
    Map<Long, Integer> firstByOutline = new HashMap<>();
    for (int i = 0; i < fixed.length; i++) {
      ModuleDef module = circuit.modules().get(i);
      // Two copies may yet differ in whether their reset is a preset.
      if (AnnotationClasses.isAmong(AnnotationClasses.PRESET, module.annotations())) {
        return new BitSet();
      }
      if (!fixed[i]
          && !AnnotationClasses.isAmong(AnnotationClasses.NO_DEDUP, module.annotations())) {
        long size = (long) module.slotCount() * Integer.MAX_VALUE + module.body().size();
        Integer first = firstByOutline.putIfAbsent(size * 31 + module.instanceType().hashCode(), i);
        if (first != null) {
          candidates.set(first);
          candidates.set(i);
        }
      }
    }
    return candidates;
  }

  /** The module that a layer has become refers to its one host by name. */
  private static void markLayerModules(Circuit circuit, boolean[] fixed) {
    for (ModuleDef module : circuit.modules()) {
      for (Annotation annotation : module.annotations()) {
        if (annotation.is(Lowered.LAYER_INSTANCE)) {
          for (Instance instance : module.instances()) {
            fixed[circuit.indexOf(instance.module())] |= instance.decl() == annotation.target();
          }
        }
      }
    }
  }
}
