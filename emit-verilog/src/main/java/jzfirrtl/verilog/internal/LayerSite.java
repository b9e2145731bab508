package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Lowered;

/**
 * What {@link Lowered#LAYER_INSTANCE} says of an instance.
 *
 * @param bind the bind layer that it needs, or ""
 * @param inline the inline layers that it needs
 */
record LayerSite(String layer, String bind, List<String> inline) {
  /** Returns the instances of a module that hold layers. */
  static Map<Decl, LayerSite> of(ModuleDef module) {
    Map<Decl, LayerSite> sites = Map.of();
    for (Annotation annotation : module.annotations()) {
      if (annotation.is(Lowered.LAYER_INSTANCE) && annotation.target() instanceof Decl instance) {
        List<String> inline = new ArrayList<>();
        if (annotation.members().get("inline") instanceof List<?> layers) {
          for (Object layer : layers) {
            inline.add(layer.toString());
          }
        }
        sites = sites.isEmpty() ? new HashMap<>() : sites;
        sites.put(
            instance,
            new LayerSite(annotation.text("layer", ""), annotation.text("bind", ""), inline));
      }
    }
    return sites;
  }

  /** Returns whether a bind file makes the instance. */
  boolean isBound(VerilogOptions options) {
    return !bind.isEmpty() && options.usesBind();
  }

  /** Returns whether this is a bind layer in an output that has no bind files. */
  boolean isInEverySimulation(VerilogOptions options) {
    return !bind.isEmpty() && !options.usesBind();
  }

  /** Returns the name of a macro for a layer, such as {@code layer$A$B}. */
  static String macro(String stem, String layer) {
    return Syntax.legal(stem.concat("$").concat(layer.replace('.', '$')));
  }
}
