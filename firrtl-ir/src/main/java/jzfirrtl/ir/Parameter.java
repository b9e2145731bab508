package jzfirrtl.ir;

/**
 * A parameter of an external module or an intrinsic.
 *
 * @param value an integer in decimal, a real number as written, or text with its escapes resolved
 */
public record Parameter(String name, Kind kind, String value) {
  /** How the value is written. */
  public enum Kind {
    INTEGER,
    REAL,
    STRING,
    /** Verilog text, which is written as it is. */
    RAW
  }

  /** Makes an integer parameter. */
  public static Parameter of(String name, long value) {
    return new Parameter(name, Kind.INTEGER, Long.toString(value));
  }

  /** Makes a string parameter. */
  public static Parameter of(String name, String value) {
    return new Parameter(name, Kind.STRING, value);
  }
}
