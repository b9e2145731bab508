package jzfirrtl.ir;

import jzfirrtl.diagnostic.Location;

/** A statement that declares a component. */
public sealed interface Declaration extends Stmt
    permits Wire, Node, Register, Instance, Memory, ChirrtlMemory, ChirrtlPort {
  /** Returns what is declared. */
  Decl decl();

  /** Returns this statement, declaring something else. */
  Declaration withDecl(Decl other);

  @Override
  default Location location() {
    return decl().location();
  }
}
