package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import org.jspecify.annotations.Nullable;

/**
 * The conditions under which each module is compiled: those that all its instances stand under. A
 * tool would take a module without an instance for another top.
 */
final class Guards {
  static final String SIMULATION = "`ifndef SYNTHESIS";

  /** An instance of a module, under directives such as {@link #SIMULATION}. */
  record Use(String module, List<String> guards) {}

  private final Circuit circuit;
  private final List<ModuleText> texts;
  private final List<@Nullable List<String>> guards;

  Guards(Design design, List<ModuleText> texts) {
    this.circuit = design.circuit();
    this.texts = texts;
    this.guards = new ArrayList<>(Collections.nCopies(texts.size(), null));
    for (int i = 0; i < texts.size(); i++) {
      if (design.isTop(i)) {
        narrow(i, List.of());
      }
    }
  }

  /** Returns a module's text under its conditions. */
  List<byte[]> chunksOf(int module) {
    List<byte[]> chunks = texts.get(module).chunks();
    if (chunks.isEmpty() || of(module).isEmpty()) {
      return chunks;
    }
    List<byte[]> guarded = new ArrayList<>(chunks);
    guarded.add(0, ModuleText.utf8(opening(module)));
    guarded.add(ModuleText.utf8(closing(module).concat("\n")));
    return guarded;
  }

  String opening(int module) {
    return of(module).isEmpty() ? "" : String.join("\n", of(module)).concat("\n");
  }

  String closing(int module) {
    return "`endif\n".repeat(of(module).size());
  }

  private List<String> of(int module) {
    return Objects.requireNonNull(guards.get(module));
  }

  /** A module only loses conditions, so it is visited a few times at most. */
  private void narrow(int module, List<String> around) {
    List<String> before = guards.get(module);
    if (before != null && around.containsAll(before)) {
      return;
    }
    List<String> after = new ArrayList<>(before == null ? around : before);
    after.retainAll(around);
    guards.set(module, after);
    for (Use use : texts.get(module).uses()) {
      Set<String> inner = new LinkedHashSet<>(after);
      inner.addAll(use.guards);
      narrow(circuit.indexOf(use.module), List.copyOf(inner));
    }
  }
}
