package jzfirrtl.tests.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import jzfirrtl.compiler.Emit;
import jzfirrtl.compiler.internal.Outcome;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;
import jzfirrtl.ir.Circuit;
import jzfirrtl.lab.Simulator;
import jzfirrtl.verilog.internal.OutputFile;

/** What a {@link Design} compiled to. Asking for any output asserts that there was no error. */
public final class Compiled {
  private final Outcome outcome;
  private final Emit emit;

  Compiled(Outcome outcome, Emit emit) {
    this.outcome = outcome;
    this.emit = emit;
  }

  /** Returns every message. */
  public List<Diagnostic> diagnostics() {
    return outcome.diagnostics();
  }

  /** Asserts that there is no error. */
  public Compiled succeeds() {
    assertNotNull(outcome.circuit(), this::messages);
    return this;
  }

  /** Asserts that there is no message at all. */
  public Compiled isQuiet() {
    assertEquals("", messages());
    return this;
  }

  /** Asserts an error of this rule on this line, and returns it. */
  public Diagnostic refuses(Rule rule, int line) {
    return find(Severity.ERROR, rule.name(), line);
  }

  /** Asserts an error of the rule with this name on this line, and returns it. */
  public Diagnostic refuses(String rule, int line) {
    return find(Severity.ERROR, rule, line);
  }

  /** Asserts a warning of this rule on this line and no error, and returns the warning. */
  public Diagnostic warns(Rule rule, int line) {
    return warns(rule.name(), line);
  }

  /** Asserts a warning of the rule with this name on this line and no error. */
  public Diagnostic warns(String rule, int line) {
    return succeeds().find(Severity.WARNING, rule, line);
  }

  /** Returns the circuit after the last pass. */
  public Circuit circuit() {
    return succeeds().outcome.circuitOrThrow();
  }

  /** Powers up that circuit in the interpreter. */
  public Simulator simulator() {
    return Simulator.of(circuit());
  }

  /** Returns the Verilog or FIRRTL of an output that is not split. */
  public String text() {
    return Objects.requireNonNull(files().get(""), "the output is split, or there is none");
  }

  /** Returns the texts by path; that of an output that is not split is "". */
  public Map<String, String> files() {
    Map<String, String> texts = new LinkedHashMap<>();
    for (OutputFile file : succeeds().outcome.files()) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      file.chunks().forEach(bytes::writeBytes);
      texts.put(file.path(), bytes.toString(StandardCharsets.UTF_8));
    }
    return texts;
  }

  /** Returns the output, ready for Icarus, Verilator and Yosys. */
  public Verilog verilog() {
    return new Verilog(files(), circuit().name(), emit == Emit.VERILOG);
  }

  /** Asserts that Icarus, Verilator and Yosys all read the output. */
  public Compiled lint() {
    verilog().lint();
    return this;
  }

  private Diagnostic find(Severity severity, String rule, int line) {
    for (Diagnostic each : diagnostics()) {
      if (each.severity() == severity
          && each.rule().equals(rule)
          && each.location().line() == line) {
        return each;
      }
    }
    return fail("no " + severity + " " + rule + " on line " + line + " among:\n" + messages());
  }

  private String messages() {
    return diagnostics().stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
  }
}
