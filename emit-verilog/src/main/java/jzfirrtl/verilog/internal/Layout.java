package jzfirrtl.verilog.internal;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import org.jspecify.annotations.Nullable;

/** Where each module belongs: with the design, or with the layers that alone instantiate it. */
final class Layout {
  private final Design design;
  private final Circuit circuit;
  private final Map<String, CircuitItem.Layer> layers = new LinkedHashMap<>();
  private final @Nullable String[] folders;
  private final BitSet inDesign = new BitSet();

  Layout(Design design) {
    this.design = design;
    this.circuit = design.circuit();
    this.folders = new String[circuit.modules().size()];
    for (CircuitItem item : circuit.items()) {
      if (item instanceof CircuitItem.Layer layer) {
        layers.put(layer.path(), layer);
      }
    }
    BitSet instantiated = new BitSet();
    for (ModuleDef module : layers.isEmpty() ? List.<ModuleDef>of() : circuit.modules()) {
      for (Instance instance : module.instances()) {
        instantiated.set(circuit.indexOf(instance.module()));
      }
    }
    for (CircuitItem item : circuit.items()) {
      if (item instanceof CircuitItem.UnitTest test) {
        instantiated.clear(circuit.indexOf(test.module()));
      }
    }
    for (int i = 0; i < folders.length; i++) {
      if (!instantiated.get(i) || design.isPublic(circuit.modules().get(i))) {
        place(i, "", true);
      }
    }
  }

  Collection<CircuitItem.Layer> layers() {
    return layers.values();
  }

  String folderOf(int module) {
    return Objects.requireNonNull(folders[module]);
  }

  String folderOf(String layerPath) {
    CircuitItem.Layer layer = layers.get(layerPath);
    return layer == null ? "" : OutputPaths.folder(layer.directory(), layer.location());
  }

  /** Returns whether a module is needed even when no bind layer is enabled. */
  boolean isInDesign(int module) {
    return inDesign.get(module);
  }

  /** Returns the indices of a module and of all that lie under it, layers included. */
  BitSet under(int module) {
    BitSet found = new BitSet();
    collect(module, found);
    return found;
  }

  private void collect(int module, BitSet found) {
    if (!found.get(module)) {
      found.set(module);
      for (Instance instance : circuit.modules().get(module).instances()) {
        collect(circuit.indexOf(instance.module()), found);
      }
    }
  }

  /** A module only moves outwards, so it is visited a few times at most. */
  private void place(int index, String folder, boolean needed) {
    String before = folders[index];
    String after = before == null ? folder : OutputPaths.common(before, folder);
    if (after.equals(before) && (inDesign.get(index) || !needed)) {
      return;
    }
    folders[index] = after;
    inDesign.set(index, needed || inDesign.get(index));
    ModuleDef module = circuit.modules().get(index);
    Symbols symbols = design.outline(module.name()).symbols();
    for (Instance instance : layers.isEmpty() ? List.<Instance>of() : module.instances()) {
      LayerSite site = symbols.layerOf(instance);
      boolean bound = site != null && !site.bind().isEmpty();
      // An inline layer is compiled with the design, whether or not its macro is defined.
      String own = site != null && bound ? folderOf(site.bind()) : "";
      place(
          circuit.indexOf(instance.module()),
          own.isEmpty() ? after : own,
          inDesign.get(index) && !bound);
    }
  }
}
