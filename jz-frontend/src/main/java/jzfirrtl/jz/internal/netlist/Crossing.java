package jzfirrtl.jz.internal.netlist;

/** An entry of CDC. */
public record Crossing(
    Kind kind, int stages, Signal source, Slice sourceClock, Signal view, Slice clock) {
  /** The circuit between the two clocks. */
  public enum Kind {
    BIT,
    BUS,
    FIFO,
    HANDSHAKE,
    PULSE,
    MCP,
    RAW
  }
}
