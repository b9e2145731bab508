package jzfirrtl.builder.usage;

import static jzfirrtl.builder.Shape.signed;
import static jzfirrtl.builder.Shape.unsigned;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jzfirrtl.builder.Caller;
import jzfirrtl.builder.CircuitBuilder;
import jzfirrtl.builder.ClockDomain;
import jzfirrtl.builder.Const;
import jzfirrtl.builder.Encoded;
import jzfirrtl.builder.ModuleBuilder;
import jzfirrtl.builder.Shape;
import jzfirrtl.builder.ShapeLike;
import jzfirrtl.builder.Signal;
import jzfirrtl.builder.StructLayout;
import jzfirrtl.builder.Value;
import jzfirrtl.builder.ValueArray;
import jzfirrtl.builder.ValueCastable;
import jzfirrtl.builder.ValueLike;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.ModuleDef;
import org.junit.jupiter.api.Test;

class BuilderTest {
  private enum Plain {
    A,
    B,
    C
  }

  private enum Direction implements Encoded {
    BACK,
    STILL;

    @Override
    public BigInteger encoding() {
      return BigInteger.valueOf(this == BACK ? -1 : 0);
    }
  }

  /** A count of halves, to which a whole number must be added doubled. */
  private record Halves(Value asValue) implements ValueCastable {
    @Override
    public ShapeLike shape() {
      return asValue.shape();
    }

    @Override
    public Optional<ValueLike> reflect(Operator operator, Value left) {
      return operator == Operator.ADD
          ? Optional.of(left.shiftLeft(1).add(asValue))
          : Optional.empty();
    }
  }

  private final ModuleBuilder m = new ModuleBuilder();
  private final Signal in = Signal.of("in", 3);
  private final Signal out = Signal.of("out", 8);

  private ModuleDef build() {
    return new CircuitBuilder("Top", m).inputs(in).outputs(out).build().main();
  }

  /** Expects these outputs for the inputs 0, 1, 2 and so on. */
  private void gives(int... expected) {
    ModuleDef module = build();
    for (int i = 0; i < expected.length; i++) {
      BigInteger found = Evaluator.output(module, List.of(BigInteger.valueOf(i)));
      assertEquals(expected[i], found.intValueExact(), "for input " + i);
    }
  }

  @Test
  void castsEnums() {
    assertEquals(unsigned(2), Shape.cast(Plain.class));
    assertEquals(BigInteger.TWO, Const.cast(Plain.C).value());
    assertEquals(signed(2), Shape.of(Direction.class));
    assertEquals(BigInteger.valueOf(-1), Const.cast(Direction.BACK).value());
    assertEquals(signed(2), Direction.STILL.asValue().shape());
  }

  @Test
  void takesTheFirstBranchAndTheLastAssignment() {
    m.comb(out.assign(0x10));
    m.when(in.eq(1), () -> m.comb(out.bit(0).assign(1)))
        .elseWhen(in.lt(3), () -> m.when(in, () -> m.comb(out.assign(2))))
        .otherwise(() -> m.comb(out.slice(5, 8).assign(in)));
    m.when(in.eq(4), () -> m.comb(out.bit(4).assign(0)));
    gives(0x10, 0x11, 2, 0x70, 0x80);
  }

  @Test
  void switchesOnPatterns() {
    Signal chosen = Signal.of("chosen", 4).withInit(9);
    m.switchOn(in)
        .is(Plain.B, () -> m.comb(chosen.assign(1)))
        .isAny(List.of("-01", 2), () -> m.comb(chosen.assign(2)))
        .is("1--", () -> m.comb(chosen.assign(3)));
    m.comb(out.assign(chosen));
    gives(9, 1, 2, 9, 3, 2);
  }

  @Test
  void readsAnArray() {
    m.comb(out.assign(ValueArray.of(Const.of(5), Const.of(-1), in).get(in)));
    gives(5, 255, 2, 0, 0, 0);
  }

  @Test
  void aNegativeIndexIsOutOfRange() {
    m.comb(out.assign(ValueArray.of(in.add(1), in, in, in).get(in.slice(0, 2).asSigned())));
    gives(1, 1, 0, 0);
  }

  @Test
  void writesThroughNestedSelections() {
    ValueArray halves = ValueArray.of(out.slice(0, 4), out.slice(4, 7));
    m.comb(halves.get(in.bit(2)).bitSelect(in.slice(0, 2), 2).rotateLeft(1).assign(1));
    gives(2, 4, 8, 0, 0x20, 0x40, 0, 0);
  }

  @Test
  void laysOutStructs() {
    StructLayout inner = StructLayout.EMPTY.with("delta", signed(2)).with("flag", 1);
    StructLayout outer = StructLayout.EMPTY.with("tag", 3).with("inner", inner);
    StructLayout.View view = Signal.of("s", outer, Map.of("inner", Map.of("delta", -1)));
    m.comb(view.get("tag").assign(in), view.get("inner", inner).get("flag").assign(in));
    m.comb(out.assign(view.asValue().add(view.get("inner", inner).get("delta"))));
    gives(0b011000 - 1, 0b111001 - 1);
    assertThrows(IllegalArgumentException.class, () -> view.get("missing"));
  }

  @Test
  void letsAViewTakeOverAnOperator() {
    Halves three = new Halves(Const.of(3));
    m.comb(out.assign(in.add(three).mul(three)));
    gives(9, 15, 21);
  }

  @Test
  void writesASharedValueOnceHoweverLongTheChain() {
    Value value = in;
    for (int i = 0; i < 50_000; i++) {
      value = value.xor(value);
    }
    m.comb(out.assign(value));
    assertTrue(build().body().size() < 50_010);
  }

  private static Signal madeByHelper() {
    return Signal.of("made", 1).at(Caller.location(1));
  }

  @Test
  void pointsAtTheCaller() {
    int line = new Throwable().getStackTrace()[0].getLineNumber();
    assertEquals("BuilderTest.java:" + (line + 1) + ":1", madeByHelper().location().toString());
    assertEquals(line + 2, out.assign(1).location().line());
  }

  @Test
  void refusesMisuseAtTheCall() {
    assertThrows(IllegalArgumentException.class, () -> in.add(1).assign(0));
    assertThrows(IllegalArgumentException.class, () -> in.replicate(1).assign(0));
    assertThrows(IllegalArgumentException.class, () -> in.withInit(8));
    assertThrows(IllegalArgumentException.class, () -> Const.cast(in));
    assertThrows(IllegalArgumentException.class, () -> Signal.of("a b", 1));
    assertThrows(IllegalArgumentException.class, () -> in.shiftLeft(Signal.of("far", 32)));
    ModuleBuilder.Conditions chain = m.when(in, () -> m.comb(out.assign(1)));
    m.comb(out.assign(2));
    assertThrows(IllegalStateException.class, () -> chain.otherwise(() -> {}));
  }

  private void refused(String rule) {
    Diagnostic error = assertThrows(DiagnosticException.class, this::build).diagnostic();
    assertEquals(rule, error.rule());
    assertEquals("BuilderTest.java", error.location().file());
  }

  @Test
  void refusesTwoDomainsForOneSignal() {
    m.comb(out.bit(0).assign(1));
    m.sync(out.bit(1).assign(1));
    refused("DRIVEN_TWICE");
  }

  @Test
  void refusesADrivenInput() {
    m.submodule("inner", new ModuleBuilder()).comb(in.assign(1));
    refused("DRIVEN_TWICE");
  }

  @Test
  void refusesTheResetOfADomainWithoutOne() {
    m.domain(ClockDomain.of("sync").withoutReset());
    m.comb(out.assign(Value.reset("sync")));
    refused("DOMAIN_HAS_NO_RESET");
  }

  @Test
  void refusesAModuleInsideItself() {
    m.submodule("again", m);
    refused("ADDED_TWICE");
  }
}
