package jzfirrtl.compiler.internal;

import java.util.Locale;
import jzfirrtl.diagnostic.Source;
import jzfirrtl.diagnostic.internal.InputRule;

/** The language of an input, and what to say of a file that is in neither. */
enum Language {
  FIRRTL,
  JZ_HDL;

  private static final int SAMPLE_BYTES = 4096;

  /** Goes by the name and then by the text. Throws a {@link DiagnosticException} for neither. */
  static Language of(Source source) {
    byte[] bytes = source.bytes();
    String name = source.name().toLowerCase(Locale.ROOT);
    name = name.endsWith(".gz") ? name.substring(0, name.length() - ".gz".length()) : name;
    int start = skipComments(bytes);
    String head = source.text(start, Math.min(bytes.length, start + SAMPLE_BYTES));
    if (head.startsWith("FIRRTL") || head.startsWith("circuit")) {
      if (name.endsWith(".jz")) {
        throw InputRule.INPUT_NAME.in(source.name(), "FIRRTL", ".fir");
      }
      return FIRRTL;
    }
    if (head.startsWith("@")) {
      if (name.endsWith(".fir") && !head.startsWith("@[")) {
        throw InputRule.INPUT_NAME.in(source.name(), "JZ-HDL", ".jz");
      }
      return name.endsWith(".fir") ? FIRRTL : JZ_HDL;
    }
    if (head.isEmpty()) {
      throw InputRule.INPUT_EMPTY.in(source.name());
    }
    refuseOtherKinds(source, name, head);
    return name.endsWith(".jz") ? JZ_HDL : FIRRTL;
  }

  private static void refuseOtherKinds(Source source, String name, String head) {
    String file = source.name();
    if (head.startsWith("PK\3\4") || head.startsWith("BZh") || head.startsWith("7zXZ", 1)) {
      throw InputRule.INPUT_KIND.in(file, "an archive", "; unpack it, or pack the text with gzip");
    }
    if (isBinary(head)) {
      // Field 1 of the message is the circuit, and its tag is a line feed.
      if (name.endsWith(".pb") || source.bytes()[0] == '\n') {
        throw InputRule.INPUT_KIND.in(file, "a protobuf file", "; have Chisel write a .fir file");
      }
      throw InputRule.INPUT_KIND.in(file, "a binary file", "");
    }
    if (head.contains("firrtl.circuit")) {
      throw InputRule.INPUT_KIND.in(file, "MLIR", "; give the .fir file that it was made from");
    }
    if (head.startsWith("[") || head.startsWith("{")) {
      throw InputRule.INPUT_KIND.in(file, "JSON", "; annotations go after --annotation-file");
    }
    if (head.startsWith("version https://git-lfs")) {
      throw InputRule.INPUT_KIND.in(file, "a Git LFS pointer", "; run 'git lfs pull'");
    }
    if (name.endsWith(".v") || name.endsWith(".sv") || isVerilog(head)) {
      throw InputRule.INPUT_KIND.in(file, "Verilog", "; declare it as an extmodule or a @blackbox");
    }
  }

  private static boolean isVerilog(String head) {
    String line = head.lines().findFirst().orElse("").strip();
    boolean opensModule =
        line.startsWith("module ")
            && (line.contains("(") || line.endsWith(";") || head.contains("endmodule"));
    return opensModule || line.startsWith("`") || line.startsWith("(*");
  }

  private static boolean isBinary(String head) {
    for (int i = 0; i < head.length(); i++) {
      if (head.charAt(i) < ' ' && !Character.isWhitespace(head.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the offset of the first byte that is no blank, and no comment in either language. */
  private static int skipComments(byte[] bytes) {
    int at = 0;
    while (at < bytes.length) {
      int next = at + 1 < bytes.length ? bytes[at + 1] : 0;
      if (bytes[at] == ';' || (bytes[at] == '/' && next == '/')) {
        while (at < bytes.length && bytes[at] != '\n') {
          at++;
        }
      } else if (bytes[at] == '/' && next == '*') {
        int end = at + 3;
        while (end < bytes.length && !(bytes[end - 1] == '*' && bytes[end] == '/')) {
          end++;
        }
        if (end >= bytes.length) {
          return at;
        }
        at = end + 1;
      } else if (bytes[at] == ' ' || (bytes[at] >= '\t' && bytes[at] <= '\r')) {
        at++;
      } else {
        break;
      }
    }
    return at;
  }
}
