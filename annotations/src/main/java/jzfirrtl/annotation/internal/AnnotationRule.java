package jzfirrtl.annotation.internal;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** What can be wrong with an annotation. */
enum AnnotationRule implements Rule {
  ANNOTATION_SYNTAX(Severity.ERROR, "the annotations are not valid JSON: %s"),
  ANNOTATION_SHAPE(Severity.ERROR, "annotations must be a list of objects, each with a \"class\""),
  ANNOTATION_MEMBER(Severity.ERROR, "%s needs \"%s\" to be %s"),
  ANNOTATION_TARGET(Severity.ERROR, "the target '%s' names nothing: %s"),
  ANNOTATION_TARGET_KIND(Severity.ERROR, "%s needs %s as its target, not %s"),
  ANNOTATION_FILE(Severity.ERROR, "the Verilog file '%s' was not found; looked for %s"),
  ANNOTATION_BINARY_FILE(
      Severity.ERROR, "the black box '%s' is not a text file; give it to the simulator directly"),
  ANNOTATION_UNKNOWN(Severity.WARNING, "the annotation class '%s' is unknown, and has no effect"),
  ANNOTATION_TRANSFORM(
      Severity.WARNING,
      "the Scala transform '%s' is not run; write it as a pass and load that with --pass-path"),
  ANNOTATION_ON_STATEMENT(Severity.WARNING, "'%s' is a statement, on which %s has no effect"),
  ANNOTATION_SPLITS_WIDTHS(
      Severity.WARNING,
      "this target makes a copy of '%s', whose inputs without a width are now inferred apart"
          + " from those of its other instances; give them widths");

  private final Severity severity;
  private final String text;

  AnnotationRule(Severity severity, String text) {
    this.severity = severity;
    this.text = text;
  }

  @Override
  public Severity severity() {
    return severity;
  }

  @Override
  public String text() {
    return text;
  }
}
