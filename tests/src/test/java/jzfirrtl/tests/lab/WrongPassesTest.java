package jzfirrtl.tests.lab;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.lab.internal.LabRule;
import jzfirrtl.pass.ModulePass;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.PassContext;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code --check-equivalence} names the pass that breaks a circuit, and the module. */
class WrongPassesTest {
  private static final String CIRCUIT =
      """
      FIRRTL version 4.0.0
      circuit Top :
        module Unit :
          input clock : Clock
          input reset : UInt<1>
          input a : SInt<4>
          input b : UInt<8>
          input pick : UInt<1>
          output wide : SInt<8>
          output last : UInt<8>
          output word : UInt<8>
          regreset r : UInt<8>, clock, reset, UInt(5)
          connect r, mux(pick, b, r)
          connect wide, pad(a, 8)
          connect last, r
          when lt(b, UInt(3)) :
            printf(clock, pick, "small\\n")
          mem m :
            data-type => UInt<8>
            depth => 2
            read-latency => 1
            write-latency => 1
            read-under-write => old
            reader => read
            writer => write
          connect m.read.clk, clock
          connect m.read.en, UInt(1)
          connect m.read.addr, pick
          connect m.write.clk, clock
          connect m.write.en, UInt(1)
          connect m.write.mask, UInt(1)
          connect m.write.addr, bits(b, 0, 0)
          connect m.write.data, b
          connect word, m.read.data
        public module Top :
          input clock : Clock
          input reset : UInt<1>
          input a : SInt<4>
          input b : UInt<8>
          input pick : UInt<1>
          output o : UInt<24>
          inst unit of Unit
          connect unit.clock, clock
          connect unit.reset, reset
          connect unit.a, a
          connect unit.b, b
          connect unit.pick, pick
          connect o, cat(asUInt(unit.wide), cat(unit.last, unit.word))
      """;

  /** A plug-in that edits each operation and each statement. */
  private record Edit(
      String name,
      Function<Prim, Expr> onOperation,
      UnaryOperator<Stmt> onStatement,
      boolean keepsBehaviour)
      implements ModulePass {
    @Override
    public String help() {
      return "a test";
    }

    @Override
    public ModuleDef run(ModuleDef module, PassContext context) {
      return new Rewriter(module) {
        @Override
        protected Expr rewrite(Expr expr) {
          Expr done = super.rewrite(expr);
          return done instanceof Prim prim ? onOperation.apply(prim) : done;
        }

        @Override
        protected void rewrite(Stmt stmt) {
          emit(onStatement.apply(rebuild(stmt)));
        }
      }.run();
    }
  }

  private static Pass on(Op op, String name, Function<Prim, Expr> edit) {
    return new Edit(name, prim -> prim.op() == op ? edit.apply(prim) : prim, stmt -> stmt, true);
  }

  private static <S extends Stmt> Pass on(Class<S> kind, String name, Function<S, Stmt> edit) {
    return new Edit(
        name,
        prim -> prim,
        stmt -> kind.isInstance(stmt) ? edit.apply(kind.cast(stmt)) : stmt,
        true);
  }

  static Stream<Arguments> wrongPasses() {
    return Stream.of(
        Arguments.of(
            "output 'last'",
            on(Op.MUX, "swap-mux", mux -> Prim.mux(mux.first(), mux.third(), mux.second()))),
        Arguments.of(
            "output 'wide'",
            on(
                Op.PAD,
                "lose-sign",
                pad -> Exprs.cast(Prim.of(Op.PAD, Exprs.asUInt(pad.first()), 8), pad.type()))),
        Arguments.of(
            "output 'last'",
            on(Register.class, "drop-reset", r -> new Register(r.decl(), r.clock(), null, null))),
        Arguments.of(
            "the print of \"small",
            on(Op.LT, "off-by-one", lt -> Prim.of(Op.LEQ, lt.first(), lt.second()))),
        Arguments.of(
            "output 'word'",
            on(
                Memory.class,
                "read-new",
                m ->
                    new Memory(
                        m.decl(),
                        m.dataType(),
                        m.depth(),
                        m.ports(),
                        1,
                        1,
                        Memory.ReadUnderWrite.NEW))),
        Arguments.of(
            "output 'wide'",
            on(
                Connect.class,
                "invalidate",
                c ->
                    c.sink().toString().equals("wide")
                        ? new Invalidate(c.location(), c.sink())
                        : c)));
  }

  @ParameterizedTest
  @MethodSource("wrongPasses")
  void catches(String symptom, Pass pass) throws IOException {
    String message = check(pass).refuses(LabRule.PASS_CHANGED_BEHAVIOUR, 3).message();
    Path waveform = Path.of(message.substring(message.indexOf(" is in ") + " is in ".length()));
    String vcd = Files.readString(waveform);
    Files.delete(waveform);
    assertTrue(
        message.startsWith(
            "pass '" + pass.name() + "' changed the behaviour of module 'Unit': in cycle "),
        message);
    assertTrue(message.contains(symptom), message);
    assertTrue(vcd.contains("$scope module before") && vcd.contains("$scope module after"), vcd);
  }

  @Test
  void acceptsARightPassAndSaysThatThisIsNoProof() {
    String note = summary(on(Op.LT, "mirror", lt -> Prim.of(Op.GT, lt.second(), lt.first())));
    assertTrue(note.contains("after mirror, ") && note.contains("no proof"), note);
  }

  @Test
  void leavesAloneAPassThatMakesNoClaim() {
    Pass pass =
        new Edit("meddle", prim -> prim.op() == Op.LT ? Literal.TRUE : prim, stmt -> stmt, false);
    assertTrue(summary(pass).contains("not checked: meddle"));
  }

  private static String summary(Pass pass) {
    return check(pass).succeeds().diagnostics().get(0).message();
  }

  private static Compiled check(Pass pass) {
    return Design.of(CIRCUIT)
        .with(pass)
        .compile("--passes", pass.name() + ",default", "--check-equivalence");
  }
}
