package jzfirrtl.pass.internal.memory;

import java.util.List;
import jzfirrtl.ir.Expr;

/** Words that are read at once and written on the next edge. Each value is a list of lanes. */
interface Storage {
  /** One write port. Its parts may be used many times. */
  record Write(
      String port, Expr clock, Expr enable, Expr address, List<Expr> data, List<Expr> mask) {}

  /** Returns the word at an address; it may be unknown while the enable is low. */
  List<Expr> read(String port, Expr clock, Expr enable, Expr address);

  /** Adds the write ports; a later one wins over an earlier one. */
  void write(List<Write> writes);
}
