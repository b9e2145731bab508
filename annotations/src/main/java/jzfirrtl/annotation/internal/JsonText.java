package jzfirrtl.annotation.internal;

import java.util.List;
import java.util.Optional;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.internal.Source;

/** Reads JSON that stands in a string, such as the parameter of an intrinsic. */
public final class JsonText {
  private JsonText() {}

  /** Returns the value as an annotation's member would hold it, or nothing if it is not JSON. */
  public static Optional<Object> parse(String text) {
    Source wrapped = Source.of("", "[{\"class\": \"\", \"value\": " + text + "}]");
    List<RawAnnotation> read =
        JsonInput.read(AnnotationText.of(wrapped), false, new Diagnostics(false));
    return read.size() == 1
        ? Optional.ofNullable(read.get(0).members().get("value"))
        : Optional.empty();
  }
}
