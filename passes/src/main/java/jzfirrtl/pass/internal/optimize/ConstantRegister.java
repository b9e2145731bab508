package jzfirrtl.pass.internal.optimize;

import java.math.BigInteger;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Register;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether all that a register can start with, be reset to or load is one value.
 *
 * <p>Before its first load a register is indeterminate, and designs rely on firtool's choice: it
 * has that value from the start. But a single bit that is only ever set stays a register, which
 * simulators start at 0, unless its update merges into one multiplexer.
 */
final class ConstantRegister {
  /** Ends the search in updates whose parts are shared, which have exponentially many paths. */
  private static final int MOST_STEPS = 512;

  /** How an update chooses between one constant and the register's own value. */
  private enum Choice {
    HOLDS,
    LOADS,
    LOADS_IF,
    LOADS_UNLESS,
    TANGLED
  }

  private final Netlist netlist;
  private final ModuleConstants constants;
  private final Decl register;
  private @Nullable BigInteger value;
  private int steps;

  private ConstantRegister(Netlist netlist, ModuleConstants constants, Decl register) {
    this.netlist = netlist;
    this.constants = constants;
    this.register = register;
    this.value = netlist.powerUpValue(register);
  }

  /** Returns the register's only value, or null. */
  static @Nullable BigInteger valueOf(
      Register register, Netlist netlist, ModuleConstants constants) {
    return new ConstantRegister(netlist, constants, register.decl()).find(register);
  }

  private @Nullable BigInteger find(Register declaration) {
    boolean hasPowerUp = value != null;
    Expr reset = declaration.reset();
    boolean isReset = reset != null && !BigInteger.ZERO.equals(constants.evaluate(reset));
    if (isReset && !agrees(declaration.resetValue())) {
      return null;
    }
    Expr next = netlist.driver(register.slot());
    Choice choice = next == null ? Choice.HOLDS : choiceOf(next);
    if (choice == null) {
      return null;
    }
    if (value == null || value.signum() == 0) {
      return BigInteger.ZERO;
    }
    return choice == Choice.TANGLED && register.width() == 1 && !hasPowerUp ? null : value;
  }

  /** Returns whether this is a constant, and the same as those before it. */
  private boolean agrees(@Nullable Expr expr) {
    BigInteger found = constants.evaluate(expr);
    if (value == null) {
      value = found;
    }
    return found != null && found.equals(value);
  }

  /** Returns null if the update may load anything else. */
  private @Nullable Choice choiceOf(Expr update) {
    if (++steps > MOST_STEPS) {
      return null;
    }
    if (update == register) {
      return Choice.HOLDS;
    }
    Expr driver = update instanceof Decl decl && isOpen(decl) ? netlist.driver(decl.slot()) : null;
    if (driver != null) {
      return choiceOf(driver);
    }
    if (!(update instanceof Prim mux) || mux.op() != Op.MUX) {
      return agrees(update) ? Choice.LOADS : null;
    }
    BigInteger select = constants.evaluate(mux.first());
    if (select != null) {
      return choiceOf(select.signum() == 0 ? mux.third() : mux.second());
    }
    Choice high = choiceOf(mux.second());
    Choice low = high == null ? null : choiceOf(mux.third());
    return high == null || low == null ? null : merged(high, low);
  }

  private boolean isOpen(Decl decl) {
    return constants.value(decl.slot()) == null
        && decl.kind() != Decl.Kind.REGISTER
        && !netlist.isPinned(decl.slot());
  }

  /** A multiplexer merges with one inside it that has the same thing on the same side. */
  private static Choice merged(Choice high, Choice low) {
    return switch (high) {
      case HOLDS ->
          switch (low) {
            case HOLDS -> Choice.HOLDS;
            case LOADS, LOADS_UNLESS -> Choice.LOADS_UNLESS;
            default -> Choice.TANGLED;
          };
      case LOADS ->
          switch (low) {
            case LOADS -> Choice.LOADS;
            case HOLDS, LOADS_IF -> Choice.LOADS_IF;
            default -> Choice.TANGLED;
          };
      case LOADS_IF -> low == Choice.HOLDS ? high : Choice.TANGLED;
      case LOADS_UNLESS -> low == Choice.LOADS ? high : Choice.TANGLED;
      case TANGLED -> high;
    };
  }
}
