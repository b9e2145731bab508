package jzfirrtl.verilog.internal;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.ModuleDef;

/** Writes the file that enables one bind layer under one public module. */
final class BindFiles {
  private final Design design;
  private final List<ModuleText> texts;

  private final Guards guards;

  BindFiles(Design design, List<ModuleText> texts, Guards guards) {
    this.guards = guards;
    this.design = design;
    this.texts = texts;
  }

  static String name(String module, String layer) {
    return "layers-" + module + "-" + layer.replace('.', '-') + ".sv";
  }

  /** Each module's binds have a guard of their own, since public modules may share the module. */
  StringBuilder text(Design.Outline top, BitSet under, String layer) {
    StringBuilder out = new StringBuilder("// Enables the layer ");
    out.append(Syntax.legal(layer.replace('.', '$')).replace('$', '.')).append(".\n");
    Set<String> includes = new LinkedHashSet<>();
    if (layer.indexOf('.') >= 0) {
      includes.add(name(top.plainName(), layer.substring(0, layer.lastIndexOf('.'))));
    }
    StringBuilder binds = new StringBuilder();
    for (int i = under.nextSetBit(0); i >= 0; i = under.nextSetBit(i + 1)) {
      Design.Outline outline = design.outline(design.circuit().modules().get(i).name());
      if (knows(outline.module(), layer)) {
        includes.add(name(outline.plainName(), layer));
      }
      StringBuilder own = texts.get(i).binds().get(layer);
      if (own != null) {
        String guard = LayerSite.macro("layers$".concat(outline.plainName()), layer);
        binds.append("`ifndef ").append(guard).append("\n  `define ").append(guard).append('\n');
        binds.append(guards.opening(i)).append(own).append(guards.closing(i)).append("`endif\n");
      }
    }
    for (String file : includes) {
      out.append("`include ").append(Syntax.quoted(file)).append('\n');
    }
    return out.append(binds);
  }

  private static boolean knows(ModuleDef module, String layer) {
    for (String known : module.header().knownLayers()) {
      if (known.equals(layer) || known.startsWith(layer + ".")) {
        return true;
      }
    }
    return false;
  }
}
