package jzfirrtl.compiler.internal.link;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.CircuitItem;

/** Merges the layers, options and unit tests of several circuits. */
final class Items {
  private final Diagnostics diagnostics;
  private final List<CircuitItem> merged = new ArrayList<>();

  Items(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  List<CircuitItem> all() {
    return merged;
  }

  void add(List<CircuitItem> items, Map<String, String> renames) {
    for (CircuitItem item : items) {
      if (item instanceof CircuitItem.Layer layer) {
        addLayer(layer);
      } else if (item instanceof CircuitItem.Option option) {
        addOption(option);
      } else {
        addTest((CircuitItem.UnitTest) item, renames);
      }
    }
  }

  /** A nested layer goes right after the last one that is in its parent. */
  private void addLayer(CircuitItem.Layer layer) {
    String parent = layer.path().substring(0, layer.path().lastIndexOf('.') + 1);
    int place = merged.size();
    for (int i = 0; i < merged.size(); i++) {
      if (merged.get(i) instanceof CircuitItem.Layer other) {
        if (other.path().equals(layer.path())) {
          if (other.inline() != layer.inline() || !other.directory().equals(layer.directory())) {
            report(Diagnostic.of(LinkRule.LINK_LAYER, layer.location(), layer.path()), other);
          }
          return;
        }
        if ((other.path() + ".").startsWith(parent)) {
          place = i + 1;
        }
      }
    }
    merged.add(place, layer);
  }

  private void addOption(CircuitItem.Option option) {
    for (int i = 0; i < merged.size(); i++) {
      if (merged.get(i) instanceof CircuitItem.Option other && other.name().equals(option.name())) {
        Set<String> cases = new LinkedHashSet<>(other.cases());
        cases.addAll(option.cases());
        merged.set(i, new CircuitItem.Option(other.location(), other.name(), List.copyOf(cases)));
        return;
      }
    }
    merged.add(option);
  }

  private void addTest(CircuitItem.UnitTest test, Map<String, String> renames) {
    for (CircuitItem item : merged) {
      if (item instanceof CircuitItem.UnitTest other && other.name().equals(test.name())) {
        report(Diagnostic.of(LinkRule.LINK_DUPLICATE, test.location(), "test", test.name()), other);
      }
    }
    String module = renames.getOrDefault(test.module(), test.module());
    merged.add(
        new CircuitItem.UnitTest(
            test.location(), test.keyword(), test.name(), module, test.parameters()));
  }

  private void report(Diagnostic clash, CircuitItem other) {
    diagnostics.report(clash.withNote(other.location(), "the other is here"));
  }
}
