package jzfirrtl.annotation.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.internal.Namespace;

/** Writes a circuit's annotations as JSON that {@link AnnotationReader} reads back. */
public final class AnnotationWriter {
  private AnnotationWriter() {}

  /**
   * Returns the circuit with distinct names wherever a target needs them. Print this circuit, and
   * give it to {@link #toJson}.
   */
  public static Circuit withDistinctNames(Circuit circuit) {
    List<ModuleDef> modules = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      boolean hasTargets = module.annotations().stream().anyMatch(each -> each.target() != null);
      modules.add(hasTargets ? withDistinctNames(module) : module);
    }
    return circuit.withModules(modules);
  }

  private static ModuleDef withDistinctNames(ModuleDef module) {
    Namespace names = new Namespace();
    List<Decl> decls = new ArrayList<>(module.ports());
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target != null) {
        decls.add(target.root());
      }
    }
    int targeted = decls.size();
    module.forEachDecl(decls::add);
    Map<Decl, String> chosen = new HashMap<>();
    for (Decl decl : decls) {
      if (!decl.name().isEmpty() && !chosen.containsKey(decl) && names.claim(decl.name())) {
        chosen.put(decl, decl.name());
      }
    }
    for (int i = 0; i < decls.size(); i++) {
      if (i < targeted || !decls.get(i).name().isEmpty()) {
        chosen.computeIfAbsent(decls.get(i), decl -> names.fresh(decl.toString()));
      }
    }
    return new Rewriter(module) {
      @Override
      protected Decl redeclare(Decl decl) {
        String name = chosen.getOrDefault(decl, "");
        return name.equals(decl.name()) ? decl : decl.withName(name);
      }
    }.run();
  }

  /** Returns a JSON list with an annotation on each line, or "" if the circuit has none. */
  public static String toJson(Circuit circuit) {
    List<Map<String, Object>> objects = new ArrayList<>();
    for (Annotation annotation : circuit.annotations()) {
      objects.add(membersOf(annotation, ""));
    }
    for (ModuleDef module : circuit.modules()) {
      String holder = "~" + circuit.name() + "|" + module.name();
      for (Annotation annotation : module.annotations()) {
        Ref part = annotation.target();
        objects.add(membersOf(annotation, part == null ? holder : holder + ">" + part));
      }
    }
    return objects.isEmpty() ? "" : JsonOutput.list(objects);
  }

  private static Map<String, Object> membersOf(Annotation annotation, String target) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("class", annotation.className());
    if (!target.isEmpty()) {
      members.put("target", target);
    }
    members.putAll(JsonOutput.inFixedOrder(annotation.members()));
    return members;
  }
}
