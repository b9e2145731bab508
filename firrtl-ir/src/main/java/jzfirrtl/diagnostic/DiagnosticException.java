package jzfirrtl.diagnostic;

/**
 * A fault in the input, found where there is no way to go on. Whoever runs the pass or the parser
 * catches it and reports its message.
 */
public final class DiagnosticException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  /** Carries a message. */
  public DiagnosticException(Diagnostic diagnostic) {
    super(diagnostic.message());
    this.diagnostic = diagnostic;
  }

  /** Carries a rule, worded with its arguments. */
  public DiagnosticException(Rule rule, Location location, Object... arguments) {
    this(Diagnostic.of(rule, location, arguments));
  }

  /** Returns the message. */
  public Diagnostic diagnostic() {
    return diagnostic;
  }

  /** Returns this fault at the given place, unless it already has one. */
  public DiagnosticException orAt(Location place) {
    if (diagnostic.location() != Location.UNKNOWN) {
      return this;
    }
    return new DiagnosticException(
        new Diagnostic(
            diagnostic.severity(),
            diagnostic.rule(),
            place,
            diagnostic.message(),
            diagnostic.notes()));
  }
}
