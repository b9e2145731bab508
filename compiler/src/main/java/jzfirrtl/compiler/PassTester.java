package jzfirrtl.compiler;

import java.util.List;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Severity;
import jzfirrtl.ir.Circuit;
import jzfirrtl.lab.Simulator;
import jzfirrtl.lab.internal.equiv.Coverage;
import jzfirrtl.lab.internal.equiv.Equivalence;
import jzfirrtl.lab.internal.sim.Lowering;
import jzfirrtl.pass.Pass;

/**
 * Tests one pass on small circuits, with any test framework or none: a check that fails throws
 * {@link AssertionError}. The passes that give the forms it needs run first, and the IR is verified
 * after each. A circuit is FIRRTL or JZ-HDL text. A tester is immutable.
 *
 * <pre>{@code
 * PassTester tester = PassTester.of(new MyPass()).withOption("width", "8");
 * tester.keepsBehaviour(firrtl);
 * assertEquals(3, tester.simulate(firrtl).reset().step(3).peekLong("count"));
 * }</pre>
 */
public final class PassTester {
  private static final long SEED = 1;
  private static final long CYCLES = 2000;
  private static final Compiler READER = new Compiler().withEmit(Emit.FIRRTL).withPasses("");

  private final String name;
  private final Compiler compiler;

  private PassTester(String name, Compiler compiler) {
    this.name = name;
    this.compiler = compiler;
  }

  /** Makes a tester for a pass of your own. */
  public static PassTester of(Pass pass) {
    return new PassTester(pass.name(), new Compiler().withPlugIn(pass).withVerifyEach(true));
  }

  /** Sets one of the pass's options. */
  public PassTester withOption(String option, String value) {
    return new PassTester(name, compiler.withPassOption(name, option, value));
  }

  /** Adds a JSON list of annotations to each circuit that the pass is given. */
  public PassTester withAnnotations(String json) {
    return new PassTester(name, compiler.withAnnotations(json));
  }

  /** Returns the circuit as the pass leaves it; there must be no error. */
  public Circuit run(String circuit) {
    return succeeded(upToPass(circuit)).circuit();
  }

  /** Powers up the circuit as it is after the pass and then all the standard passes. */
  public Simulator simulate(String circuit) {
    Result result = compiler.withPasses(name + ",default").compile(inputOf(circuit));
    return Simulator.of(succeeded(result).circuit());
  }

  /** Checks that the pass turns one circuit into another, apart from layout and locators. */
  public void turns(String circuit, String expected) {
    String actual = withoutLocators(upToPass(circuit));
    String wanted = withoutLocators(READER.compile(Input.text("expected", expected)));
    if (!actual.equals(wanted)) {
      throw new AssertionError("'" + name + "' made\n" + actual + "in place of\n" + wanted);
    }
  }

  /**
   * Checks that seeded random inputs do not tell the circuit from what the pass makes of it. The
   * main module must keep its ports. This is a test, and no proof.
   */
  public void keepsBehaviour(String circuit) {
    Circuit before = Lowering.apply(succeeded(READER.compile(inputOf(circuit))).circuit());
    Circuit after = Lowering.apply(run(circuit));
    Equivalence.search(before, after, SEED, CYCLES, new Coverage())
        .ifPresent(
            difference -> {
              throw new AssertionError(
                  "'" + name + "' turned A into B: " + difference.describeWithWaveform(null));
            });
  }

  /** Checks that the circuit is refused with an error of this rule, and returns that error. */
  public Diagnostic refuses(String circuit, String rule) {
    List<Diagnostic> messages = upToPass(circuit).diagnostics();
    return messages.stream()
        .filter(message -> message.severity() == Severity.ERROR && message.rule().equals(rule))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no error " + rule + " is among " + messages));
  }

  private Result upToPass(String circuit) {
    return compiler.withEmit(Emit.FIRRTL).withPasses(name).compile(inputOf(circuit));
  }

  private static Input inputOf(String circuit) {
    return Input.text("circuit", circuit);
  }

  private static String withoutLocators(Result result) {
    return succeeded(result).text().replaceAll("(?m) @\\[.*\\]$", "");
  }

  private static Result succeeded(Result result) {
    if (!result.succeeded()) {
      throw new AssertionError("the circuit was refused: " + result.diagnostics());
    }
    return result;
  }
}
