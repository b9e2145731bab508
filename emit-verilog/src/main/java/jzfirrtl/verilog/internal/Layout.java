package jzfirrtl.verilog.internal;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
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

  Layout(Design design) {
    this.design = design;
    this.circuit = design.circuit();
    this.folders = new String[circuit.modules().size()];
    for (CircuitItem item : circuit.items()) {
      if (item instanceof CircuitItem.Layer layer) {
        layers.put(layer.path(), layer);
      }
    }
    for (int i = 0; i < folders.length; i++) {
      if (design.isTop(i)) {
        place(i, "");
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
  private void place(int index, String folder) {
    String before = folders[index];
    String after = before == null ? folder : OutputPaths.common(before, folder);
    if (after.equals(before)) {
      return;
    }
    folders[index] = after;

    ModuleDef module = circuit.modules().get(index);
    Symbols symbols = design.outline(module.name()).symbols();
    for (Instance instance : module.instances()) {
      LayerSite site = symbols.layerOf(instance);
      // An inline layer is compiled with the design, whether or not its macro is defined.
      String own = site == null ? "" : folderOf(site.bind());
      place(circuit.indexOf(instance.module()), own.isEmpty() ? after : own);
    }
  }
}
