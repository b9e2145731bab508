package jzfirrtl.tests.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import jzfirrtl.compiler.PassTester;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.pass.ModulePass;
import jzfirrtl.pass.PassContext;
import org.junit.jupiter.api.Test;

/** The harness must fail when a pass is wrong. */
class PassTesterTest {
  private static final String HEAD =
      """
      FIRRTL version 4.0.0
      circuit Top :
        public module Top :
          input a : UInt<4>
          input b : UInt<4>
          output o : UInt<4>
      """;
  private static final String AND = HEAD + "    connect o, and(a, b) @[Top.scala 1:2]\n";
  private static final String OR = HEAD + "    connect o, or(a,   b)\n";

  private final PassTester tester = PassTester.of(new AndToOr());

  private static final class AndToOr implements ModulePass {
    @Override
    public String name() {
      return "and-to-or";
    }

    @Override
    public String help() {
      return "miscompile";
    }

    @Override
    public ModuleDef run(ModuleDef module, PassContext context) {
      return new Rewriter(module) {
        @Override
        protected Expr rewrite(Expr expr) {
          return expr instanceof Prim and && and.op() == Op.AND
              ? Prim.of(Op.OR, and.operand(0), and.operand(1))
              : expr;
        }
      }.run();
    }
  }

  @Test
  void comparesTexts() {
    tester.turns(AND, OR);
    assertThrows(AssertionError.class, () -> tester.turns(AND, AND));
  }

  @Test
  void comparesBehaviour() {
    tester.keepsBehaviour(OR);
    AssertionError failure = assertThrows(AssertionError.class, () -> tester.keepsBehaviour(AND));
    assertTrue(failure.getMessage().contains("'o'"), failure.getMessage());
    assertEquals(7, tester.simulate(AND).poke("a", 3).poke("b", 6).peekLong("o"));
  }

  @Test
  void tellsRefusalFromSuccess() {
    assertThrows(AssertionError.class, () -> tester.refuses(AND, "PASS_THREW"));
    assertThrows(AssertionError.class, () -> tester.run(HEAD + "    connect o, c\n"));
  }
}
