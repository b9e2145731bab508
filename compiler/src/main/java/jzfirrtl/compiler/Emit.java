package jzfirrtl.compiler;

/** What a compilation writes. */
public enum Emit {
  /** SystemVerilog. */
  SV,
  /** Verilog-2005. */
  VERILOG,
  /** FIRRTL with its annotations, after the chosen passes and those they need. */
  FIRRTL,
  /** Nothing: the design is only checked. */
  NONE
}
