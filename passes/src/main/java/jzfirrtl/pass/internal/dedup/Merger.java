package jzfirrtl.pass.internal.dedup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Stmt;
import jzfirrtl.pass.PassContext;

/** Sorts modules into those that stay and those that another stands for, from the leaves up. */
final class Merger {
  private final Circuit circuit;
  private final List<ModuleDef> modules;

  /** For each module, the one that stands for it: itself if it stays. */
  private final int[] survivor;

  /** The first module with each structure and list of surviving children. */
  private final Map<List<Object>, Integer> firstByKey = new HashMap<>();

  private final Map<Integer, DontTouches> pinsBySurvivor = new HashMap<>();

  Merger(Circuit circuit) {
    this.circuit = circuit;
    this.modules = circuit.modules();
    this.survivor = new int[modules.size()];
    for (int i = 0; i < survivor.length; i++) {
      survivor[i] = i;
    }
  }

  /**
   * Merges a module with an earlier one if it can; those that it instantiates have been offered.
   */
  void offer(int index, Structure structure) {
    if (structure == Structure.UNIQUE) {
      return;
    }
    ModuleDef module = modules.get(index);
    List<Object> key = new ArrayList<>();
    key.add(structure);
    for (Instance instance : module.instances()) {
      key.add(survivor[circuit.indexOf(instance.module())]);
    }
    Integer first = firstByKey.putIfAbsent(key, index);
    boolean isPinned = AnnotationClasses.isAmong(Annotations.DONT_TOUCH, module.annotations());
    if (first != null && (!isPinned || pinsOf(first).adopt(module))) {
      survivor[index] = first;
    }
  }

  private DontTouches pinsOf(int index) {
    DontTouches pins = pinsBySurvivor.get(index);
    if (pins == null) {
      pins = new DontTouches(modules.get(index));
      pinsBySurvivor.put(index, pins);
    }
    return pins;
  }

  void checkRequiredMerges(Diagnostics diagnostics) {
    Map<String, Integer> firstByGroup = new HashMap<>();
    for (int i = 0; i < survivor.length; i++) {
      for (Annotation annotation : modules.get(i).annotations()) {
        Integer first =
            annotation.is(AnnotationClasses.MUST_DEDUP)
                ? firstByGroup.putIfAbsent(annotation.text("group", ""), i)
                : null;
        if (first != null && survivor[first] != survivor[i]) {
          ModuleHeader header = modules.get(i).header();
          ModuleHeader other = modules.get(first).header();
          diagnostics.report(
              Diagnostic.of(
                      DedupRule.MUST_DEDUPLICATE, header.location(), header.name(), other.name())
                  .withNote(other.location(), "the other module is here"));
        }
      }
    }
  }

  Circuit result(PassContext context) {
    List<ModuleDef> kept = new ArrayList<>();
    for (int i = 0; i < survivor.length; i++) {
      if (survivor[i] == i) {
        DontTouches pins = pinsBySurvivor.get(i);
        kept.add(pins == null ? modules.get(i) : pins.module());
      }
    }
    return context.rewriteModules(circuit.withModules(kept), this::redirect);
  }

  private ModuleDef redirect(ModuleDef module) {
    for (Instance instance : module.instances()) {
      if (redirect(instance) != instance) {
        return module.withBody(redirect(module.body()), module.slotCount());
      }
    }
    return module;
  }

  private Instance redirect(Instance instance) {
    int index = circuit.indexOf(instance.module());
    return survivor[index] == index
        ? instance
        : new Instance(instance.decl(), modules.get(survivor[index]).name(), instance.choice());
  }

  /** The type of an instance stays, so no expression needs to be entered. */
  private List<Stmt> redirect(List<Stmt> block) {
    List<Stmt> result = block;
    for (int i = 0; i < block.size(); i++) {
      Stmt stmt = block.get(i);
      if (stmt instanceof Node || stmt instanceof Connect) {
        continue;
      }
      Stmt changed = stmt instanceof Instance instance ? redirect(instance) : redirectInside(stmt);
      if (changed != stmt) {
        result = result == block ? new ArrayList<>(block) : result;
        result.set(i, changed);
      }
    }
    return result;
  }

  private Stmt redirectInside(Stmt stmt) {
    List<List<Stmt>> blocks = stmt.blocks();
    for (int i = 0; i < blocks.size(); i++) {
      List<Stmt> changed = redirect(blocks.get(i));
      if (changed != blocks.get(i)) {
        List<List<Stmt>> all = new ArrayList<>(blocks.subList(0, i));
        all.add(changed);
        for (List<Stmt> rest : blocks.subList(i + 1, blocks.size())) {
          all.add(redirect(rest));
        }
        return stmt.withBlocks(all);
      }
    }
    return stmt;
  }
}
