package jzfirrtl.tests.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.lab.Simulator;
import jzfirrtl.pass.internal.Pipeline;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;

/** The interpreter, on circuits that no pass has lowered. */
class SimulatorTest {
  private static Circuit read(String body) {
    return Design.module(body).compile("--emit", "firrtl").circuit();
  }

  private static Simulator of(String body) {
    return Simulator.of(read(body));
  }

  @Test
  void computesEveryOperationAsTheIrDefinesIt() {
    Random random = new Random(1);
    for (int width : new int[] {0, 1, 7, 32, 63, 64, 65, 129}) {
      for (boolean signed : new boolean[] {false, true}) {
        for (int other : new int[] {0, 3, width}) {
          compareOperations(GroundType.integer(signed, width), other, random);
        }
      }
    }
  }

  private static void compareOperations(Type type, int otherWidth, Random random) {
    Slots slots = new Slots();
    Decl a = slots.declare(Decl.Kind.INPUT, "a", type, Location.UNKNOWN);
    Decl b =
        slots.declare(
            Decl.Kind.INPUT,
            "b",
            GroundType.integer(type.isSigned(), otherWidth),
            Location.UNKNOWN);
    List<Prim> prims = operationsOn(a, b);
    List<Stmt> body = new ArrayList<>();
    prims.forEach(prim -> body.add(slots.node("n" + body.size(), prim, Location.UNKNOWN)));
    ModuleHeader header = ModuleHeader.of("Top", true, Location.UNKNOWN);
    ModuleDef module = new ModuleDef(header, List.of(a, b), body, slots.count(), List.of());
    Simulator simulator = Simulator.of(Circuit.of("Top", List.of(module)), Simulator.Mode.ZERO);
    for (int round = 0; round < 16; round++) {
      Literal x = sample(a.type(), round % 4, random);
      Literal y = sample(b.type(), round / 4, random);
      simulator.poke("a", x.bits()).poke("b", y.bits());
      for (int i = 0; i < prims.size(); i++) {
        Prim prim = prims.get(i);
        BigInteger second = prim.second().type().isSigned() ? y.value() : y.bits();
        assertEquals(
            prim.evaluate(x.value(), second, second),
            simulator.peek("n" + i),
            () -> prim + " of " + x + ", " + y);
      }
    }
  }

  private static List<Prim> operationsOn(Decl a, Decl b) {
    List<Prim> prims = new ArrayList<>(List.of(Prim.of(Op.DSHR, a, Exprs.asUInt(b))));
    if (b.width() < 8) {
      prims.add(Prim.of(Op.DSHL, a, Exprs.asUInt(b)));
    }
    for (Op op : EnumSet.range(Op.ADD, Op.NEQ)) {
      prims.add(Prim.of(op, a, b));
    }
    List.of(Op.AND, Op.OR, Op.XOR, Op.CAT).forEach(op -> prims.add(Prim.of(op, a, b)));
    List.of(Op.CVT, Op.NEG, Op.NOT, Op.ANDR, Op.ORR, Op.XORR)
        .forEach(op -> prims.add(Prim.of(op, a)));
    List.of(Op.PAD, Op.SHL, Op.SHR).forEach(op -> prims.add(Prim.of(op, a, 66)));
    List.of(Op.SHR, Op.HEAD, Op.TAIL).forEach(op -> prims.add(Prim.of(op, a, a.width() / 2)));
    return prims;
  }

  private static Literal sample(Type type, int kind, Random random) {
    return Literal.wrapping(
        type,
        switch (kind) {
          case 0 -> BigInteger.ZERO;
          case 1 -> BigInteger.ONE.negate();
          case 2 -> BigInteger.ONE.shiftLeft(Math.max(0, type.width() - 1));
          default -> new BigInteger(type.width(), random);
        });
  }

  @Test
  void marksOnlyWhatIsIndeterminateAsUnknown() {
    String body =
        """
        input i : UInt<2>
        input v : UInt<4>[3]
        output masked : UInt<4>
        output chosen : UInt<4>
        wire open : UInt<4>
        invalidate open
        connect masked, and(open, UInt<4>(3))
        connect chosen, v[i]
        """;
    Simulator simulator = of(body).poke("v[0]", 5).poke("v[2]", 9).poke("i", 2);
    assertEquals("00xx", simulator.peekBits("masked"));
    assertEquals(9, simulator.peekLong("chosen"));
    assertFalse(simulator.poke("i", 3).isKnown("chosen"));
    assertThrows(IllegalStateException.class, () -> simulator.peek("chosen"));
    Simulator settled = Simulator.of(read(body), Simulator.Mode.ZERO);
    assertEquals(5, settled.poke("v[0]", 5).poke("i", 3).peekLong("chosen"));
  }

  @Test
  void keepsClocksApartAndResetsWithoutAnEdge() {
    Simulator simulator =
        of(
            """
            input fast : Clock
            input slow : Clock
            input reset : AsyncReset
            regreset count : UInt<8>, fast, reset, UInt(7)
            reg copy : UInt<8>, slow
            connect count, tail(add(count, UInt(1)), 1)
            connect copy, count
            """);
    assertFalse(simulator.isKnown("count"));
    assertEquals(7, simulator.poke("reset", 1).poke("reset", 0).peekLong("count"));
    assertEquals(8, simulator.poke("fast", 1).poke("fast", 0).peekLong("count"));
    assertFalse(simulator.isKnown("copy"));
    assertEquals(8, simulator.step().peekLong("copy"));
    assertEquals(9, simulator.peekLong("count"));
  }

  @Test
  void holdsALatchWhileItIsClosed() {
    Simulator simulator =
        of(
            """
            input open : UInt<1>
            input d : UInt<4>
            node q = intrinsic(jzfirrtl_latch : UInt<4>, open, d)
            """);
    assertFalse(simulator.poke("d", 3).isKnown("q"));
    assertEquals(4, simulator.poke("open", 1).poke("d", 4).peekLong("q"));
    assertEquals(4, simulator.poke("open", 0).poke("d", 5).peekLong("q"));
  }

  @Test
  void printsUntilAnAssertionFails() {
    Simulator simulator =
        of(
            """
            input clock : Clock
            input reset : UInt<1>
            regreset n : UInt<4>, clock, reset, UInt(0)
            connect n, tail(add(n, UInt(1)), 1)
            when not(reset) :
              printf(clock, UInt<1>(1), "%d;", n)
              assert(clock, lt(n, UInt(2)), UInt<1>(1), "too far")
            """);
    simulator.reset().step(10);
    assertEquals(" 0; 1; 2;", simulator.printed());
    assertEquals(10, simulator.failure().orElseThrow().location().line());
  }

  @Test
  void resetsToAValueThatALoweredProbeShows() {
    String text =
        """
        FIRRTL version 4.0.0
        circuit Top :
          module Child :
            input a : UInt<4>
            output p : Probe<UInt<4>>
            node inverse = not(a)
            define p = probe(inverse)
          public module Top :
            input clock : Clock
            input reset : UInt<1>
            input a : UInt<4>
            output o : UInt<4>
            inst child of Child
            connect child.a, a
            regreset r : UInt<4>, clock, reset, read(child.p)
            connect o, r
        """;
    Simulator simulator =
        Simulator.of(Design.of(text).compile("-O0").circuit(), Simulator.Mode.ZERO);
    assertEquals(12, simulator.poke("a", 3).reset().peekLong("o"));
  }

  @Test
  void refusesAnUnknownNameAndAValueThatDoesNotFit() {
    Simulator simulator = of("input a : UInt<4>");
    assertThrows(IllegalArgumentException.class, () -> simulator.poke("b", 0));
    assertThrows(IllegalArgumentException.class, () -> simulator.poke("a", 16));
  }

  @Test
  void aSynchronousResetToTheRegisterItselfHoldsItsValue() {
    Circuit read =
        read(
            """
            input clock : Clock
            input reset : UInt<1>
            input d : UInt<4>[1]
            regreset r : UInt<4>[1], clock, reset, d
            connect r, d
            """);
    // No text can say this without a wire, but a pass can.
    ModuleDef module =
        new Rewriter(read.main()) {
          @Override
          protected void rewrite(Stmt stmt) {
            emit(
                stmt instanceof Register r
                    ? new Register(r.decl(), r.clock(), r.reset(), r.decl())
                    : stmt);
          }
        }.run();
    Circuit split =
        Pipeline.run("scalarize", read.withModules(List.of(module)), new Diagnostics(false))
            .orElseThrow();
    assertEquals(
        3, Simulator.of(split).poke("d_0", 3).step().poke("d_0", 4).reset().peekLong("r_0"));
  }
}
