package jzfirrtl.jz.internal.rule;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** The messages about MEM declarations and accesses. */
public enum MemoryRule implements Rule {
  MEM_UNDEFINED_NAME("there is no memory '%s'"),
  MEM_DUP_NAME("'%s' is declared twice"),
  MEM_TYPE_INVALID("the type of a MEM is BLOCK or DISTRIBUTED"),
  MEM_TYPE_BLOCK_WITH_ASYNC_OUT("a BLOCK memory has no ASYNC ports"),
  MEM_INVALID_WORD_WIDTH("the word width is a positive constant: %s"),
  MEM_INVALID_DEPTH("the depth is a positive constant: %s"),
  MEM_UNDEFINED_CONST_IN_WIDTH("the size of this memory is unknown: %s"),
  MEM_MISSING_INIT("the memory '%s' needs a constant initial value or a @file"),
  MEM_INIT_CONTAINS_X("an initial value may not have x or z bits"),
  MEM_INIT_LITERAL_OVERFLOW("the initial value has %s bits, a word %s"),
  MEM_EMPTY_PORT_LIST("the memory '%s' has no ports"),
  MEM_DUP_PORT_NAME("two ports are named '%s'"),
  MEM_PORT_NAME_CONFLICT_MODULE_ID("'%s' also names something in the module"),
  MEM_INVALID_PORT_TYPE("an OUT port is ASYNC or SYNC; another may have a write mode"),
  MEM_INVALID_WRITE_MODE("a write mode is WRITE_FIRST, READ_FIRST or NO_CHANGE"),
  MEM_INOUT_ASYNC("an INOUT port is always synchronous and takes no timing"),
  MEM_INOUT_MIXED_WITH_IN_OUT("a memory has either INOUT ports, or IN and OUT ports"),
  MEM_PORT_UNDEFINED("the memory '%s' has no port '%s'"),
  MEM_PORT_FIELD_UNDEFINED("this port has no field '%s' that can be %s"),
  MEM_PORT_USED_AS_SIGNAL("a port is not a signal; give an address or a field"),
  MEM_PORT_ADDR_READ("the address of a port cannot be read"),
  MEM_SYNC_PORT_INDEXED("a SYNC port is used through .addr and .data"),
  MEM_INOUT_INDEXED("an INOUT port is used through .addr, .data and .wdata"),
  MEM_ASYNC_PORT_FIELD_DATA("an ASYNC port is read as port[address]"),
  MEM_SYNC_ADDR_INVALID_PORT("an ASYNC port has no .addr; read it as port[address]"),
  MEM_IN_PORT_FIELD_ACCESS("an IN port is written as port[address] <= data"),
  MEM_READ_FROM_WRITE_PORT("an IN port cannot be read"),
  MEM_WRITE_TO_READ_PORT("what a port reads cannot be assigned"),
  MEM_WRITE_IN_ASYNC_BLOCK("a memory is written only in a SYNCHRONOUS block"),
  MEM_SYNC_ADDR_IN_ASYNC_BLOCK(".addr is assigned only in a SYNCHRONOUS block"),
  MEM_INOUT_ADDR_IN_ASYNC(".addr is assigned only in a SYNCHRONOUS block"),
  MEM_INOUT_WDATA_IN_ASYNC(".wdata is assigned only in a SYNCHRONOUS block"),
  MEM_SYNC_ADDR_WITHOUT_RECEIVE(".addr is assigned with <="),
  MEM_INOUT_WDATA_WRONG_OP(".wdata is assigned with <="),
  MEM_READ_SYNC_WITH_EQUALS("a SYNCHRONOUS block reads a memory with <="),
  MEM_ADDR_WIDTH_TOO_WIDE("the address has %s bits, not %s; slice it"),
  MEM_ADDR_WIDTH_TOO_NARROW("the address has %s bits, not %s; extend it"),
  MEM_CONST_ADDR_OUT_OF_RANGE("there is no word %s among %s"),
  MEM_MULTIPLE_WRITES_SAME_IN("'%s' is written twice on one path"),
  MEM_MULTIPLE_ADDR_ASSIGNS("'%s' is given two addresses on one path"),
  MEM_MULTIPLE_ASSIGN_SYNC_READ_OUT("'%s' is given two addresses on one path"),
  MEM_MULTIPLE_WDATA_ASSIGNS("'%s' is written twice on one path"),
  MEM_EDGE_BOTH("a memory port takes one clock edge, not both"),
  MEM_INOUT_WITHOUT_ADDR("'%s' is written but never given an address"),
  MEM_WARN_PORT_NEVER_ACCESSED(Severity.WARNING, "the port '%s' is never used"),
  MEM_WARN_DEAD_CODE_ACCESS(Severity.WARNING, "this access is never reached");

  private final Severity severity;
  private final String text;

  MemoryRule(String text) {
    this(Severity.ERROR, text);
  }

  MemoryRule(Severity severity, String text) {
    this.severity = severity;
    this.text = text;
  }

  @Override
  public Severity severity() {
    return severity;
  }

  @Override
  public String text() {
    return text;
  }
}
