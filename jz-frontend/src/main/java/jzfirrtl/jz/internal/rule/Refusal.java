package jzfirrtl.jz.internal.rule;

/** Abandons one declaration or statement whose fault has been reported. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Abandons something because of a fault that was reported earlier. */
  public Refusal() {
    super(null, null, false, false);
  }
}
