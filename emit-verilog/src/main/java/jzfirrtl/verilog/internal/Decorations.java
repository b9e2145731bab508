package jzfirrtl.verilog.internal;

import java.util.List;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Ref;
import org.jspecify.annotations.Nullable;

/** The comments and attributes that annotations put before a declaration. */
final class Decorations {
  private Decorations() {}

  /** Writes those of the annotations whose target is of the same kind of thing as the given one. */
  static void write(StringBuilder out, List<Annotation> annotations, @Nullable Ref target) {
    String indent = target == null ? "" : "  ";
    for (int i = 0; i < annotations.size(); i++) {
      Annotation annotation = annotations.get(i);
      Ref own = annotation.target();
      if ((own == null) != (target == null) || (own instanceof Decl) != (target instanceof Decl)) {
        continue;
      }
      String description = annotation.text("description", "");
      if (annotation.is(Annotations.DOC_STRING)) {
        Comments.write(out, indent, description);
      } else if (annotation.is(Annotations.ATTRIBUTE)) {
        if (!isAttribute(description)) {
          Location place = own == null ? Location.UNKNOWN : own.root().location();
          throw new DiagnosticException(
              VerilogRule.NO_VERILOG_FORM, place, "the attribute '" + description + "'");
        }
        out.append(indent).append("(* ").append(description).append(" *)\n");
      }
    }
  }

  /** Returns whether a text can neither end the attribute around it nor hide that end. */
  private static boolean isAttribute(String text) {
    String outsideStrings = text.replaceAll("\"(?:[^\"\\\\\\n\\r]|\\\\.)*+\"", "0");
    return !text.isBlank()
        && outsideStrings.matches("[\\w\\s$=,'.+\\-:(){}\\[\\]]+")
        && !text.contains("*)")
        && !text.contains("/*")
        && !text.contains("`");
  }
}
