package jzfirrtl.lab.internal.sim;

import java.util.List;
import jzfirrtl.diagnostic.Location;

/**
 * A print, a stop or a check, which happens at the edges of its clock while it is enabled.
 *
 * @param format the message; of a stop, nothing
 * @param path the dotted path of the instance, from the top module's name
 */
public record Action(
    Kind kind,
    Location location,
    String path,
    Bits clock,
    Bits enable,
    String format,
    List<Signal> arguments) {
  /** What happens. */
  public enum Kind {
    PRINT,
    FINISH,
    /** A stop whose exit code is not 0. */
    FAIL,
    /** An assertion or an assumption does not hold. */
    VIOLATION,
    /** A cover point is reached. */
    COVER
  }
}
