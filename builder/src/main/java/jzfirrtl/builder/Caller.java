package jzfirrtl.builder;

import jzfirrtl.diagnostic.Location;

/** Finds the place in the Java source that messages and the Verilog's comments should name. */
public final class Caller {
  private Caller() {}

  /**
   * Returns the place of a call on the stack. Signals and statements have {@code location(0)} by
   * default; a helper that makes them passes {@code location(1)} to their {@code at} method, so
   * that they point at the helper's caller.
   *
   * @param skip how many frames to leave out, apart from the builder's own
   */
  public static Location location(int skip) {
    return StackWalker.getInstance()
        .walk(frames -> frames.filter(frame -> !isOurs(frame)).skip(skip).findFirst())
        .map(Caller::locationOf)
        .orElse(Location.UNKNOWN);
  }

  private static boolean isOurs(StackWalker.StackFrame frame) {
    String name = frame.getClassName();
    String builder = Caller.class.getPackageName();
    return name.startsWith(builder) && name.lastIndexOf('.') == builder.length();
  }

  private static Location locationOf(StackWalker.StackFrame frame) {
    String file = frame.getFileName();
    int line = frame.getLineNumber();
    if (file == null || line < 1) {
      return Location.UNKNOWN;
    }
    return Location.of(file, line, 1).withLocator(file + " " + line + ":1");
  }
}
