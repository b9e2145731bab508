package jzfirrtl.annotation.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Headers;
import jzfirrtl.ir.internal.Namespace;

/**
 * Puts annotations in the modules that they are about. Where a target's path leads through a module
 * that is also used elsewhere, the path gets a copy of its own.
 */
final class Placement {
  /** A module of the result. */
  private static final class Draft {
    final ModuleDef original;
    final String name;
    final List<Annotation> annotations;

    /** The instances that are no longer of the module that they name. */
    final IdentityHashMap<Instance, Draft> redirected = new IdentityHashMap<>();

    final List<Draft> copies = new ArrayList<>();
    int uses;

    Draft(ModuleDef original, String name, List<Annotation> annotations) {
      this.original = original;
      this.name = name;
      this.annotations = new ArrayList<>(annotations);
    }
  }

  private record Remote(int root, List<Instance> path, Annotation annotation, Location location) {}

  private final Circuit circuit;
  private final Diagnostics diagnostics;
  private final List<Draft> drafts = new ArrayList<>();
  private final List<Annotation> onCircuit;
  private final List<Remote> remotes = new ArrayList<>();
  private final Namespace moduleNames = new Namespace();

  Placement(Circuit circuit, Diagnostics diagnostics) {
    this.circuit = circuit;
    this.diagnostics = diagnostics;
    this.onCircuit = new ArrayList<>(circuit.annotations());
    for (ModuleDef module : circuit.modules()) {
      drafts.add(new Draft(module, module.name(), module.annotations()));
    }
  }

  void add(RawAnnotation raw, Target target) {
    Annotation annotation = new Annotation(raw.className(), raw.members(), target.part());
    ModuleDef root = target.root();
    if (root == null) {
      onCircuit.add(annotation);
    } else if (target.path().isEmpty()) {
      draftOf(root.name()).annotations.add(annotation);
    } else {
      remotes.add(
          new Remote(circuit.indexOf(root.name()), target.path(), annotation, raw.location()));
    }
  }

  Circuit finish() {
    if (!remotes.isEmpty()) {
      placeRemotes();
    }
    List<ModuleDef> modules = new ArrayList<>();
    for (Draft draft : drafts) {
      modules.add(build(draft));
      for (Draft copy : draft.copies) {
        modules.add(build(copy));
      }
    }
    return circuit.withModules(modules).withAnnotations(onCircuit);
  }

  /** The lowest roots go first, so that a copy of a module has all that starts in the module. */
  private void placeRemotes() {
    for (Draft draft : drafts) {
      moduleNames.claim(draft.name);
      moduleNames.claim(draft.original.header().externalName());
      draft.uses += draft.original.header().isPublic() ? 1 : 0;
      countUsesBy(draft);
    }
    for (CircuitItem item : circuit.items()) {
      if (item instanceof CircuitItem.UnitTest test && circuit.indexOf(test.module()) >= 0) {
        draftOf(test.module()).uses++;
      }
    }
    int[] heights = new int[drafts.size()];
    remotes.sort(Comparator.comparingInt(remote -> height(remote.root, heights)));
    for (Remote remote : remotes) {
      Draft holder = drafts.get(remote.root);
      for (Instance instance : remote.path) {
        holder = ownModuleOf(holder, instance, remote.location);
      }
      holder.annotations.add(remote.annotation);
    }
  }

  private int height(int module, int[] heights) {
    if (heights[module] == 0) {
      heights[module] = 1;
      for (Instance instance : circuit.modules().get(module).instances()) {
        int below = height(circuit.indexOf(instance.module()), heights);
        heights[module] = Math.max(heights[module], below + 1);
      }
    }
    return heights[module];
  }

  private void countUsesBy(Draft parent) {
    for (Instance instance : parent.original.instances()) {
      moduleOf(parent, instance).uses++;
      Instance.Choice choice = instance.choice();
      if (choice != null) {
        choice.modules().values().forEach(name -> draftOf(name).uses++);
      }
    }
  }

  private Draft ownModuleOf(Draft parent, Instance instance, Location location) {
    Draft shared = moduleOf(parent, instance);
    if (shared.uses == 1) {
      return shared;
    }
    String name = shared.original.name();
    Draft copy = new Draft(shared.original, moduleNames.fresh(name), shared.annotations);
    copy.redirected.putAll(shared.redirected);
    copy.uses = 1;
    shared.uses--;
    countUsesBy(copy);
    draftOf(name).copies.add(copy);
    parent.redirected.put(instance, copy);
    if (hasUnsizedInput(shared.original.instanceType())) {
      diagnostics.report(AnnotationRule.ANNOTATION_SPLITS_WIDTHS, location, name);
    }
    return copy;
  }

  private static boolean hasUnsizedInput(Type ports) {
    for (int i = 0; ports.has(Feature.UNKNOWN_WIDTH) && i < ports.leafCount(); i++) {
      if (ports.leaf(i).flipped() && ports.leaf(i).type().has(Feature.UNKNOWN_WIDTH)) {
        return true;
      }
    }
    return false;
  }

  private Draft moduleOf(Draft parent, Instance instance) {
    return parent.redirected.getOrDefault(instance, draftOf(instance.module()));
  }

  private Draft draftOf(String name) {
    return drafts.get(circuit.indexOf(name));
  }

  private static ModuleDef build(Draft draft) {
    ModuleDef module = draft.original;
    if (draft.annotations.size() != module.annotations().size()) {
      module = module.withAnnotations(draft.annotations);
    }
    boolean isCopy = !draft.name.equals(module.name());
    if (isCopy) {
      module =
          module.withHeader(Headers.renamed(module.header(), draft.name, /* isPublic= */ false));
    }
    return isCopy || !draft.redirected.isEmpty() ? rebuild(module, draft, isCopy) : module;
  }

  private static ModuleDef rebuild(ModuleDef module, Draft draft, boolean isCopy) {
    return new Rewriter(module) {
      /** No declaration belongs to two modules. */
      @Override
      protected Decl redeclare(Decl decl) {
        return isCopy ? decl.withName(decl.name()) : decl;
      }

      @Override
      protected void rewrite(Stmt stmt) {
        Draft child = stmt instanceof Instance instance ? draft.redirected.get(instance) : null;
        Stmt rebuilt = rebuild(stmt);
        emit(child == null ? rebuilt : new Instance(((Instance) rebuilt).decl(), child.name));
      }
    }.run();
  }
}
