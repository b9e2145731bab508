package jzfirrtl.compiler.internal.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.internal.Headers;
import jzfirrtl.ir.internal.Namespace;
import jzfirrtl.pass.internal.Hierarchy;
import org.jspecify.annotations.Nullable;

/**
 * Makes one circuit of several, as a Verilog tool would of their outputs: an external module of one
 * becomes the public module of that name in another. Private modules keep out of each other's way.
 */
public final class Linker {
  /** A public module, and the index of its circuit. */
  private record Export(int unit, ModuleDef module) {}

  private final List<Circuit> units;
  private final Diagnostics diagnostics;
  private final Map<String, Export> exports = new HashMap<>();
  private final Namespace names = new Namespace();
  private final Set<String> linkedTo = new HashSet<>();
  private final List<ModuleDef> modules = new ArrayList<>();
  private final Items items;

  private Linker(List<Circuit> units, Diagnostics diagnostics) {
    this.units = units;
    this.diagnostics = diagnostics;
    this.items = new Items(diagnostics);
  }

  /**
   * Returns the linked circuit, or nothing once an error has been reported. Its main module is the
   * first that no other circuit declares as external.
   */
  public static Optional<Circuit> link(List<Circuit> units, Diagnostics diagnostics) {
    return new Linker(units, diagnostics).link();
  }

  private Optional<Circuit> link() {
    for (int unit = 0; unit < units.size(); unit++) {
      collectExports(unit);
    }
    List<Annotation> annotations = new ArrayList<>();
    for (int unit = 0; unit < units.size() && !diagnostics.hasErrors(); unit++) {
      addUnit(unit);
      for (Annotation annotation : units.get(unit).annotations()) {
        if (!annotations.contains(annotation)) {
          annotations.add(annotation);
        }
      }
    }
    if (diagnostics.hasErrors()) {
      return Optional.empty();
    }
    Circuit top =
        units.stream()
            .filter(unit -> !linkedTo.contains(unit.name()))
            .findFirst()
            .orElse(units.get(0));
    Circuit linked =
        new Circuit(top.name(), top.location(), top.version(), modules, items.all(), annotations);
    refuseCycles(linked);
    return diagnostics.hasErrors() ? Optional.empty() : Optional.of(linked);
  }

  private void collectExports(int unit) {
    for (ModuleDef module : units.get(unit).modules()) {
      if (keepsName(unit, module)) {
        names.claim(module.name());
        Export other = exports.putIfAbsent(module.name(), new Export(unit, module));
        if (other != null) {
          String kind = module.hasBody() ? "public module" : "module or class";
          diagnostics.report(
              Diagnostic.of(LinkRule.LINK_DUPLICATE, placeOf(module), kind, module.name())
                  .withNote(placeOf(other.module), "the other is here"));
        }
      }
    }
  }

  /** Types name classes, so a class cannot be renamed either. */
  private boolean keepsName(int unit, ModuleDef module) {
    return module.header().isPublic()
        || module.name().equals(units.get(unit).name())
        || Headers.isClass(module);
  }

  private void addUnit(int unit) {
    Map<String, String> renames = new HashMap<>();
    List<ModuleDef> own = new ArrayList<>();
    for (ModuleDef module : units.get(unit).modules()) {
      ModuleDef definition = definitionOf(unit, module);
      if (definition == null) {
        boolean keepsName = keepsName(unit, module);
        String name = keepsName ? module.name() : names.fresh(module.name());
        renames.put(module.name(), name);
        boolean isPublic = module.header().isPublic() || (keepsName && module.hasBody());
        own.add(module.withHeader(Headers.renamed(module.header(), name, isPublic)));
        continue;
      }
      linkedTo.add(definition.name());
      Adapter adapter = new Adapter(module, definition, diagnostics);
      if (adapter.isNeeded()) {
        String name = names.fresh(module.name() + "_adapter");
        renames.put(module.name(), name);
        modules.add(adapter.build(name));
      } else {
        renames.put(module.name(), definition.name());
      }
    }
    for (ModuleDef module : own) {
      modules.add(new Renamer(module, renames, unit).run());
    }
    items.add(units.get(unit).items(), renames);
  }

  /** Returns the module of another circuit that an external one stands for, if there is one. */
  private @Nullable ModuleDef definitionOf(int unit, ModuleDef module) {
    if (module.header().kind() != ModuleHeader.Kind.EXTERNAL || keepsName(unit, module)) {
      return null;
    }
    String wanted = Headers.verilogName(module.header());
    Export export = exports.get(wanted);
    if (export != null) {
      return export.unit != unit && export.module.hasBody() ? export.module : null;
    }
    for (Circuit other : units) {
      if (other != units.get(unit)
          && other.indexOf(wanted) >= 0
          && other.module(wanted).hasBody()) {
        diagnostics.report(
            Diagnostic.of(LinkRule.LINK_PRIVATE, placeOf(module), wanted)
                .withNote(placeOf(other.module(wanted)), "it is here"));
      }
    }
    return null;
  }

  /** No input has a cycle of its own, so each cycle passes through a module that was linked to. */
  private void refuseCycles(Circuit circuit) {
    for (String start : new TreeSet<>(linkedTo)) {
      ModuleDef module = circuit.module(start);
      if (Hierarchy.below(circuit, List.of(start)).contains(start)) {
        diagnostics.report(LinkRule.LINK_CYCLE, placeOf(module), start);
      }
    }
  }

  private static Location placeOf(ModuleDef module) {
    return module.header().location();
  }
}
