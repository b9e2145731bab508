package jzfirrtl.verilog.internal;

import java.util.List;
import java.util.Locale;

/** Users' text as line comments, which no tool takes for a directive. */
final class Comments {
  /** The first words of the comments that simulators, linters and synthesis tools obey. */
  private static final List<String> DIRECTIVES =
      List.of(
          "verilator",
          "synopsys",
          "synthesis",
          "pragma",
          "cadence",
          "ambit",
          "altera",
          "xilinx",
          "exemplar",
          "spyglass",
          "vcs",
          "coverage",
          "rtl_synthesis");

  private Comments() {}

  static void write(StringBuilder out, String indent, String text) {
    for (String line : text.lines().toList()) {
      boolean quoted = isDirective(line) || line.stripTrailing().endsWith("\\");
      out.append(indent).append(quoted ? "// \"" : "// ");
      appendOnOneLine(out, line).append(quoted ? "\"\n" : "\n");
    }
  }

  /** Appends a text with a space for each character that could end a line or a file. */
  static StringBuilder appendOnOneLine(StringBuilder out, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ') {
        for (int at = 0; at < text.length(); at++) {
          out.append(text.charAt(at) < ' ' ? ' ' : text.charAt(at));
        }
        return out;
      }
    }
    return out.append(text);
  }

  private static boolean isDirective(String line) {
    String start = line.trim().toLowerCase(Locale.ROOT);
    for (String word : DIRECTIVES) {
      if (start.startsWith(word)) {
        return true;
      }
    }
    return false;
  }
}
