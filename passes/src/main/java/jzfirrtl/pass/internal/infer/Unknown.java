package jzfirrtl.pass.internal.infer;

import jzfirrtl.ir.GroundType;

/** What is to be inferred about a ground type. */
public interface Unknown {
  /** Returns the type with the solution filled in. */
  GroundType resolve(GroundType open);
}
