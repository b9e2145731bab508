package jzfirrtl.diagnostic;

/** An entry of the catalogue of messages. An enum with a text for each constant implements it. */
public interface Rule {
  /** Returns the name that a message shows in brackets. */
  String name();

  /** Returns how much the message matters. By default it is an error. */
  default Severity severity() {
    return Severity.ERROR;
  }

  /** Returns the wording, with {@code %s} for each argument. */
  String text();

  /** Returns an exception to throw, for a fault after which the work cannot go on. */
  default DiagnosticException at(Location location, Object... arguments) {
    return new DiagnosticException(this, location, arguments);
  }

  /** As {@link #at}, where only whoever catches the exception knows the place. */
  default DiagnosticException fault(Object... arguments) {
    return at(Location.UNKNOWN, arguments);
  }
}
