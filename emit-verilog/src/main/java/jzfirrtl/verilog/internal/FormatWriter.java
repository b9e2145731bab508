package jzfirrtl.verilog.internal;

import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Format;

/** Writes a format and its arguments as the arguments of a system task. */
final class FormatWriter {
  private static final String TIME = "{{SimulationTime}}";
  private static final String MODULE = "{{HierarchicalModuleName}}";
  private static final String LITERAL_BRACES = "%{{";

  private FormatWriter() {}

  static StringBuilder write(Scope scope, Format format, StringBuilder out) {
    String text = format.text();
    if (format.arguments().isEmpty() && text.indexOf('%') < 0 && !text.contains("{{")) {
      return out.append(Syntax.quoted(text));
    }
    StringBuilder verilog = new StringBuilder(text.length());
    StringBuilder arguments = new StringBuilder();
    int used = 0;
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      int end = at + 1;
      if (c == '%' && text.startsWith(LITERAL_BRACES, at)) {
        end = at + LITERAL_BRACES.length();
        verilog.append("{{");
      } else if (c == '%') {
        end = placeholderEnd(text, at);
        char kind = text.charAt(end - 1);
        verilog.append(text, at, end - 1).append(kind == 'x' ? 'h' : kind);
        if (kind != '%' && kind != 'm') {
          writeArgument(scope, format, used++, kind, arguments);
        }
      } else if (c == '{' && text.startsWith(TIME, at)) {
        end = at + TIME.length();
        verilog.append("%0t");
        arguments.append(", $time");
      } else if (c == '{' && text.startsWith(MODULE, at)) {
        end = at + MODULE.length();
        verilog.append("%m");
      } else {
        verilog.append(c);
      }
      at = end;
    }
    if (used != format.arguments().size()) {
      throw faulty(text);
    }
    return out.append(Syntax.quoted(verilog.toString())).append(arguments);
  }

  private static int placeholderEnd(String text, int percent) {
    int at = percent + 1;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    if (at == text.length()
        || (at == percent + 1 ? "%bcdhmox" : "bcdhox").indexOf(text.charAt(at)) < 0) {
      throw faulty(text);
    }
    return at + 1;
  }

  private static void writeArgument(
      Scope scope, Format format, int index, char kind, StringBuilder out) {
    if (index >= format.arguments().size()) {
      throw faulty(format.text());
    }
    Expr argument = format.arguments().get(index);
    boolean signed = argument.type().isSigned() && kind == 'd';
    scope
        .writer(out.append(signed ? ", $signed(" : ", "))
        .write(argument, kind == 'c' ? Byte.SIZE : Math.max(1, argument.width()));
    out.append(signed ? ")" : "");
  }

  private static DiagnosticException faulty(String text) {
    return VerilogRule.NO_VERILOG_FORM.fault(
        "the format " + Syntax.quoted(text) + " with these arguments");
  }
}
