package jzfirrtl.diagnostic.internal;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** What a file seems to be, so that one which is given by mistake can be named. */
public enum FileKind {
  EMPTY("an empty file"),
  FIRRTL("FIRRTL"),
  JZ_HDL("JZ-HDL"),
  JSON("JSON"),
  MLIR("MLIR"),
  VERILOG("Verilog"),
  LFS_POINTER("a Git LFS pointer"),
  ARCHIVE("an archive"),
  PROTOBUF("a protobuf file"),
  BINARY("a binary file"),
  OTHER_TEXT("text");

  private static final int SAMPLE_BYTES = 4096;

  private final String description;

  FileKind(String description) {
    this.description = description;
  }

  /** Returns what follows "this looks like". */
  public String description() {
    return description;
  }

  /** Goes by the start of the text after any comments, and then by the name. */
  public static FileKind of(String name, byte[] bytes) {
    int start = skipComments(bytes);
    int length = Math.min(bytes.length - start, SAMPLE_BYTES);
    String head = new String(bytes, start, length, StandardCharsets.ISO_8859_1);
    if (head.startsWith("FIRRTL") || head.startsWith("circuit")) {
      return FIRRTL;
    }
    if (head.startsWith("@") && !head.startsWith("@[")) {
      return JZ_HDL;
    }
    if (head.isEmpty()) {
      return EMPTY;
    }
    if (isArchive(head)) {
      return ARCHIVE;
    }
    if (isBinary(head)) {
      // Field 1 of the message is the circuit, and its tag is a line feed.
      return hasExtension(name, ".pb") || bytes[0] == '\n' ? PROTOBUF : BINARY;
    }
    if (head.contains("firrtl.circuit")) {
      return MLIR;
    }
    if (head.startsWith("[") || head.startsWith("{")) {
      return JSON;
    }
    if (head.startsWith("version https://git-lfs")) {
      return LFS_POINTER;
    }
    boolean namedVerilog = hasExtension(name, ".v") || hasExtension(name, ".sv");
    return namedVerilog || isVerilog(head) ? VERILOG : OTHER_TEXT;
  }

  /** Returns whether a name ends so in any letter case, before {@code .gz} if it has that. */
  public static boolean hasExtension(String name, String extension) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(extension) || lower.endsWith(extension.concat(".gz"));
  }

  /** Knows zip, bzip2, xz, gzip and Zstandard. */
  private static boolean isArchive(String head) {
    return head.startsWith("PK\3\4")
        || head.startsWith("BZh")
        || head.startsWith("7zXZ", 1)
        || head.startsWith("\37\213")
        || head.startsWith("(\265/\375");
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
