package jzfirrtl.compiler.internal.cli;

/** The exit statuses. */
public final class Status {
  public static final int DONE = 0;
  public static final int FAULTY_INPUT = 1;
  public static final int WRONG_USAGE = 2;
  public static final int BUG = 3;

  private Status() {}
}
