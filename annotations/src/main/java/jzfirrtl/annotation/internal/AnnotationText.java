package jzfirrtl.annotation.internal;

import jzfirrtl.diagnostic.internal.FileKind;
import jzfirrtl.diagnostic.internal.InputRule;
import jzfirrtl.diagnostic.internal.Source;

/** A JSON list of annotations: the bytes of a source from {@code start} up to {@code end}. */
public record AnnotationText(Source source, int start, int end) {
  /** Returns the whole of an annotation file. */
  public static AnnotationText of(Source source) {
    FileKind kind = FileKind.of(source.name(), source.bytes());
    if (kind == FileKind.EMPTY) {
      throw InputRule.INPUT_EMPTY.in(source.name());
    }
    // JSON that has a stray control character, or tells of MLIR, gets its parser's message.
    if (kind != FileKind.JSON && kind != FileKind.OTHER_TEXT && !opensList(source)) {
      throw InputRule.INPUT_KIND.in(source.name(), kind.description(), "JSON annotations", "");
    }
    return new AnnotationText(source, 0, source.bytes().length);
  }

  private static boolean opensList(Source source) {
    return source.text(0, Math.min(source.bytes().length, 256)).stripLeading().startsWith("[");
  }
}
