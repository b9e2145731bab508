package jzfirrtl.builder;

import java.util.Optional;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * A clock and a reset under one name. {@link ModuleBuilder#domain} makes it known to a module and
 * all inside it. The {@code with} methods make a new domain, so call them where it is declared.
 */
public final class ClockDomain {
  /** The name of the default domain. */
  public static final String SYNC = "sync";

  private final String name;
  private final Value clock;
  private final boolean fallingEdge;
  private final @Nullable Value reset;
  private final Type resetType;

  private ClockDomain(
      String name, Value clock, boolean fallingEdge, @Nullable Value reset, Type resetType) {
    this.name = Names.checked(name);
    this.clock = clock;
    this.fallingEdge = fallingEdge;
    this.reset = reset;
    this.resetType = resetType;
  }

  /**
   * Makes a domain on the rising edge, with a synchronous reset. Its signals are {@code NAME_clk}
   * and {@code NAME_rst}, or {@code clk} and {@code rst} for {@link #SYNC}. If the design does not
   * drive the clock, they are inputs of the top module.
   */
  public static ClockDomain of(String name) {
    Signal clock = signal(name, "clk", GroundType.CLOCK);
    return new ClockDomain(
        name, clock, false, signal(name, "rst", GroundType.BOOL), GroundType.BOOL);
  }

  /**
   * Makes a domain from a clock and a reset of the module that a pass is rewriting.
   *
   * @param reset a bit or a reset, whose type says whether it is asynchronous; null for none
   */
  public static ClockDomain of(String name, Expr clock, @Nullable Expr reset) {
    if (clock.width() != 1 || (reset != null && reset.width() != 1)) {
      throw new IllegalArgumentException("a clock and a reset have one bit each");
    }
    Type type = reset == null || reset.type().isInteger() ? GroundType.BOOL : reset.type();
    return new ClockDomain(
        name, Value.of(clock), false, reset == null ? null : Value.of(reset), type);
  }

  private static Signal signal(String domain, String name, GroundType type) {
    return Signal.ofDomain(domain.equals(SYNC) ? name : domain + "_" + name, type);
  }

  /** Makes a domain like this one whose registers load on the falling edge. */
  public ClockDomain withFallingEdge() {
    return new ClockDomain(name, clock, true, reset, resetType);
  }

  /** Makes a domain like this one whose reset acts at once. */
  public ClockDomain withAsyncReset() {
    Value other = reset instanceof Signal ? signal(name, "rst", GroundType.ASYNC_RESET) : reset;
    return new ClockDomain(name, clock, fallingEdge, other, GroundType.ASYNC_RESET);
  }

  /** Makes a domain like this one whose registers take their initial values only at power-up. */
  public ClockDomain withoutReset() {
    return new ClockDomain(name, clock, fallingEdge, null, GroundType.BOOL);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the clock, which is assignable unless it came from the IR. */
  public Value clock() {
    return clock;
  }

  /** Returns the reset, if there is one, which is assignable unless it came from the IR. */
  public Optional<Value> reset() {
    return Optional.ofNullable(reset);
  }

  /** Returns a value that rises when the domain's registers load. */
  Value edge() {
    return fallingEdge ? clock.not() : clock;
  }

  Type resetType() {
    return resetType;
  }
}
