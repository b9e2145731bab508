package jzfirrtl.diagnostic;

/** How much a message matters. */
public enum Severity {
  /** Stops the compilation. */
  ERROR,
  /** A warning, and an error under {@code --strict}. Only a {@link Rule} has this severity. */
  STRICT,
  /** Does not stop the compilation. */
  WARNING,
  /** Information only. */
  NOTE
}
