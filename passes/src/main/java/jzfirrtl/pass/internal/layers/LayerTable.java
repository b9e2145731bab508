package jzfirrtl.pass.internal.layers;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.pass.internal.layers.LowerLayers.Fate;

/** The layers of a circuit, and what the options make of each. */
final class LayerTable {
  private final Map<String, CircuitItem.Layer> layers = new LinkedHashMap<>();
  private final Map<String, Fate> fates = new HashMap<>();

  LayerTable(Circuit circuit) {
    for (CircuitItem item : circuit.items()) {
      if (item instanceof CircuitItem.Layer layer) {
        layers.put(layer.path(), layer);
      }
    }
  }

  boolean isEmpty() {
    return layers.isEmpty();
  }

  /** Gives a fate to the layers whose paths are listed. */
  void choose(String paths, Fate fate, Diagnostics diagnostics) {
    for (String path :
        paths.isEmpty() ? new String[0] : paths.replace("::", ".").split("[;,]", -1)) {
      CircuitItem.Layer layer = layers.get(path);
      if (layer == null) {
        diagnostics.report(
            LayerRule.LAYER_OPTION_UNKNOWN,
            Location.UNKNOWN,
            path,
            fate.name().toLowerCase(Locale.ROOT));
      } else if (fates.computeIfAbsent(path, unused -> fate) != fate) {
        diagnostics.report(LayerRule.LAYER_OPTION_CONFLICT, layer.location(), path);
      }
    }
  }

  /** Gives a fate to the rest. Whatever is nested in a disabled layer is disabled too. */
  void chooseRest(Fate fate) {
    for (String path : layers.keySet()) {
      fates.put(
          path,
          fate(parentOf(path)) == Fate.DISABLE ? Fate.DISABLE : fates.getOrDefault(path, fate));
    }
  }

  Fate fate(String path) {
    return fates.getOrDefault(path, Fate.KEEP);
  }

  boolean isInline(String path) {
    CircuitItem.Layer layer = layers.get(path);
    return layer != null && layer.inline();
  }

  /** Returns whether a layer is still to be declared: it is kept, or one nested in it is. */
  boolean remains(String path) {
    for (String other : layers.keySet()) {
      if (fate(other) == Fate.KEEP
          && other.startsWith(path)
          && (other.length() == path.length() || other.charAt(path.length()) == '.')) {
        return true;
      }
    }
    return false;
  }

  private static String parentOf(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('.')));
  }
}
