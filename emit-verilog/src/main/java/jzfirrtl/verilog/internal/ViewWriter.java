package jzfirrtl.verilog.internal;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.annotation.internal.JsonText;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.internal.Namespace;

/** Writes a view: an instance of an interface whose signals show the operands. */
final class ViewWriter {
  private final Scope scope;
  private final Intrinsic call;
  private final StringBuilder assignments = new StringBuilder();
  private int nextOperand;

  ViewWriter(Scope scope, Intrinsic call) {
    this.scope = scope;
    this.call = call;
  }

  /** Returns the text of every interface in a circuit, by name. */
  static Map<String, String> interfaces(List<ModuleText> texts) {
    Map<String, String> all = new LinkedHashMap<>();
    for (ModuleText text : texts) {
      for (Map.Entry<String, String> one : text.interfaces().entrySet()) {
        define(all, one.getKey(), one.getValue());
      }
    }
    return all;
  }

  void write() {
    Object info =
        JsonText.parse(call.parameter("info").orElse(""))
            .orElseThrow(() -> VerilogRule.VIEW_INFO.fault("is no JSON"));
    String name = scope.names.fresh(call.parameter("name").orElse(""));
    String type = bundle(info, name);
    if (nextOperand != call.operandCount()) {
      throw mismatch();
    }
    scope
        .simulation
        .items
        .append("    ")
        .append(type)
        .append(' ')
        .append(name)
        .append(" ();\n")
        .append(assignments);
  }

  /** Defines the interface of a bundle, and returns its name. */
  private String bundle(Object type, String path) {
    String name =
        new Namespace(Syntax.KEYWORDS, 1)
            .fresh(Syntax.legal(member(type, "defName", String.class)));
    StringBuilder text =
        new StringBuilder("`ifndef SYNTHESIS\ninterface ").append(name).append(";\n");
    for (Object element : member(type, "elements", List.class)) {
      String field = Syntax.exact(member(element, "name", String.class));
      if (((Map<?, ?>) element).get("description") instanceof String description) {
        Comments.write(text, "  ", description);
      }
      Object inner = ((Map<?, ?>) element).get("tpe");
      text.append("  ")
          .append(declaration(inner == null ? element : inner, path + "." + field, field))
          .append(";\n");
    }
    define(scope.interfaces, name, text.append("endinterface\n`endif\n\n").toString());
    return name;
  }

  /** Assigns the operands of one element, and returns the declaration of the given name for it. */
  private String declaration(Object type, String path, String declared) {
    String kind = member(type, "class", String.class);
    if (kind.endsWith("AugmentedBundleType")) {
      return bundle(type, path) + " " + declared + " ()";
    }
    if (kind.endsWith("AugmentedVectorType")) {
      List<?> elements = member(type, "elements", List.class);
      Set<String> all = new HashSet<>();
      for (int i = 0; i < elements.size(); i++) {
        all.add(
            declaration(
                elements.get(i),
                path + "[" + i + "]",
                declared + "[0:" + (elements.size() - 1) + "]"));
      }
      if (all.size() != 1) {
        throw VerilogRule.VIEW_INFO.fault("has a vector that is empty, or whose elements differ");
      }
      return all.iterator().next();
    }
    if (!kind.endsWith("AugmentedGroundType") || nextOperand == call.operandCount()) {
      throw mismatch();
    }
    Expr value = call.operand(nextOperand++);
    assignments
        .append("    assign ")
        .append(path)
        .append(" = ")
        .append(scope.text(value))
        .append(";\n");
    return Syntax.range(new StringBuilder("logic "), Math.max(1, value.width())) + declared;
  }

  private static void define(Map<String, String> interfaces, String name, String text) {
    if (!interfaces.computeIfAbsent(name, unused -> text).equals(text)) {
      throw VerilogRule.VIEW_INFO.fault(
          "gives the interface '" + name + "' a second, different shape");
    }
  }

  private static <T> T member(Object object, String name, Class<T> type) {
    if (object instanceof Map<?, ?> members && type.isInstance(members.get(name))) {
      return type.cast(members.get(name));
    }
    throw VerilogRule.VIEW_INFO.fault("lacks a '" + name + "'");
  }

  private static DiagnosticException mismatch() {
    return VerilogRule.VIEW_INFO.fault("does not have one ground element for each operand");
  }
}
