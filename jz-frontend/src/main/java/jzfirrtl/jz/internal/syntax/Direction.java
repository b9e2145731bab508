package jzfirrtl.jz.internal.syntax;

/** The direction of a port, a pin or a signal of a bus. */
public enum Direction {
  IN,
  OUT,
  INOUT;

  public Direction flipped() {
    return this == INOUT ? INOUT : this == IN ? OUT : IN;
  }
}
