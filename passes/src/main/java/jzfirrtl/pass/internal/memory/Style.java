package jzfirrtl.pass.internal.memory;

/** What a memory becomes. */
enum Style {
  /** An array, which synthesis maps as it sees fit. */
  INFERRED,
  /** {@link #BLOCK} or {@link #DISTRIBUTED}, by depth and port timing. */
  AUTO,
  /** An array that asks for block RAM. */
  BLOCK,
  /** An array that asks for RAM in look-up tables. */
  DISTRIBUTED,
  /** A register for each word. */
  REGISTERS,
  /** An instance of an external module. */
  BLACKBOX
}
