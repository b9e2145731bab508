package jzfirrtl.compiler.internal;

import jzfirrtl.diagnostic.internal.FileKind;
import jzfirrtl.diagnostic.internal.InputRule;
import jzfirrtl.diagnostic.internal.Source;

/** The language of an input, and what to say of a file that is in neither. */
enum Language {
  FIRRTL,
  JZ_HDL;

  private static final String EITHER = "FIRRTL or JZ-HDL";

  /** Goes by the name and then by the text. Throws a {@link DiagnosticException} for neither. */
  static Language of(Source source) {
    String name = source.name();
    FileKind kind = FileKind.of(name, source.bytes());
    boolean namedJz = FileKind.hasExtension(name, ".jz");
    if (kind == FileKind.FIRRTL && namedJz) {
      throw InputRule.INPUT_NAME.in(name, kind.description(), ".fir");
    }
    if (kind == FileKind.JZ_HDL && FileKind.hasExtension(name, ".fir")) {
      throw InputRule.INPUT_NAME.in(name, kind.description(), ".jz");
    }
    if (kind == FileKind.EMPTY) {
      throw InputRule.INPUT_EMPTY.in(name);
    }
    if (kind != FileKind.FIRRTL && kind != FileKind.JZ_HDL && kind != FileKind.OTHER_TEXT) {
      throw InputRule.INPUT_KIND.in(name, kind.description(), EITHER, adviceOn(kind));
    }
    return namedJz || kind == FileKind.JZ_HDL ? JZ_HDL : FIRRTL;
  }

  private static String adviceOn(FileKind kind) {
    return switch (kind) {
      case ARCHIVE -> "; unpack it, or pack the text with gzip";
      case PROTOBUF -> "; have Chisel write a .fir file";
      case MLIR -> "; give the .fir file that it was made from";
      case JSON -> "; annotations go after --annotation-file";
      case LFS_POINTER -> "; run 'git lfs pull'";
      case VERILOG -> "; declare it as an extmodule or a @blackbox";
      default -> "";
    };
  }
}
