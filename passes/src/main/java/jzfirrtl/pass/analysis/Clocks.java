package jzfirrtl.pass.analysis;

import java.util.Optional;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;

/** Finds a clock for logic that a pass adds at the end of a module in the form {@code GROUND}. */
public final class Clocks {
  private Clocks() {}

  /**
   * Returns the first input of type {@code Clock}, or else the clock of the first register outside
   * any block, or else nothing. A module with several clocks may need a better choice.
   */
  public static Optional<Expr> of(ModuleDef module) {
    for (Decl port : module.ports()) {
      for (int i = 0; i < port.type().leafCount(); i++) {
        if (port.type().leaf(i).type().is(GroundType.Kind.CLOCK)
            && port.leaf(i).flow() == Flow.SOURCE) {
          return Optional.of(port.leaf(i));
        }
      }
    }
    for (Stmt stmt : module.body()) {
      if (stmt instanceof Register register) {
        return Optional.of(register.clock());
      }
    }
    return Optional.empty();
  }

  /**
   * Returns the clock at which to sample a signal: its own if it is a register, and otherwise
   * {@linkplain #of that of the module}.
   *
   * @throws DiagnosticException if there is none
   */
  public static Expr forSignal(ModuleDef module, Ref signal) {
    if (signal.root().kind() == Decl.Kind.REGISTER) {
      for (Stmt stmt : module.body()) {
        if (stmt instanceof Register register && register.decl() == signal.root()) {
          return register.clock();
        }
      }
    }
    Location place = signal.root().location();
    return of(module)
        .orElseThrow(() -> new DiagnosticException(AnalysisRule.NO_CLOCK, place, signal, module));
  }
}
