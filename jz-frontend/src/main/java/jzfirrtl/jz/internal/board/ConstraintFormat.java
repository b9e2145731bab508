package jzfirrtl.jz.internal.board;

/** The kinds of constraint file. */
public enum ConstraintFormat {
  /** Clocks, for any timing tool. */
  SDC,
  /** Clocks and pins, for AMD's tools. */
  XDC,
  /** Clocks and pins, for nextpnr-ice40. */
  PCF,
  /** Pins, for Gowin's tools. */
  CST
}
