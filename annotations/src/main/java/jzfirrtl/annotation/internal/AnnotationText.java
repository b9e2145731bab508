package jzfirrtl.annotation.internal;

import jzfirrtl.diagnostic.Source;

/** A JSON list of annotations: the bytes of a source from {@code start} up to {@code end}. */
public record AnnotationText(Source source, int start, int end) {
  /** Returns the whole of an annotation file. */
  public static AnnotationText of(Source source) {
    return new AnnotationText(source, 0, source.bytes().length);
  }
}
