package jzfirrtl.ir;

/**
 * A statement that acts outside the circuit while its enable, and each {@code when} around it,
 * holds.
 */
public sealed interface Effect extends Stmt
    permits Print, Flush, Stop, Check, Force, IntrinsicCall {
  /** Returns the condition, a {@code UInt<1>}. */
  Expr enable();

  /** Returns this statement with another condition. */
  Effect withEnable(Expr other);
}
