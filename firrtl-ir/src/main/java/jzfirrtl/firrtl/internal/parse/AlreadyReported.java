package jzfirrtl.firrtl.internal.parse;

/** Gives up a statement that uses something faulty, whose own message says enough. */
final class AlreadyReported extends RuntimeException {
  private static final long serialVersionUID = 1;

  AlreadyReported() {
    super(null, null, false, false);
  }
}
