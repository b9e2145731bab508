package jzfirrtl.annotation.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
    Map<Decl, String> chosen = new IdentityHashMap<>();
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
    List<String> lines = new ArrayList<>();
    JsonFactory factory = new JsonFactory();
    for (Annotation annotation : circuit.annotations()) {
      lines.add(toJson(annotation, "", factory));
    }
    for (ModuleDef module : circuit.modules()) {
      String holder = "~" + circuit.name() + "|" + module.name();
      for (Annotation annotation : module.annotations()) {
        Ref part = annotation.target();
        lines.add(toJson(annotation, part == null ? holder : holder + ">" + part, factory));
      }
    }
    return lines.isEmpty() ? "" : "[\n  " + String.join(",\n  ", lines) + "\n]";
  }

  private static String toJson(Annotation annotation, String target, JsonFactory factory) {
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("class", annotation.className());
    if (!target.isEmpty()) {
      members.put("target", target);
    }
    members.putAll(inFixedOrder(annotation.members()));
    StringWriter text = new StringWriter();
    try (JsonGenerator json = factory.createGenerator(text)) {
      writeObject(members, json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  /** The order of {@link Map#of} differs from run to run, so members are sorted. */
  private static Map<String, Object> inFixedOrder(Map<?, ?> members) {
    Map<String, Object> sorted = new TreeMap<>();
    members.forEach((name, value) -> sorted.put(String.valueOf(name), value));
    return sorted;
  }

  private static void writeObject(Map<String, Object> members, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    for (Map.Entry<String, Object> member : members.entrySet()) {
      json.writeFieldName(member.getKey());
      write(member.getValue(), json);
    }
    json.writeEndObject();
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> members) {
      writeObject(inFixedOrder(members), json);
    } else if (value instanceof List<?> elements) {
      json.writeStartArray();
      for (Object element : elements) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof BigInteger number) {
      json.writeNumber(number);
    } else if (value instanceof BigDecimal number) {
      json.writeNumber(number);
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else {
      json.writeString(value.toString());
    }
  }
}
