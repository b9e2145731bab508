package jzfirrtl.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import jzfirrtl.compiler.Compiler;
import jzfirrtl.compiler.Emit;
import jzfirrtl.compiler.Input;
import jzfirrtl.compiler.Result;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Circuit;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The compiler inside another program. */
class LibraryTest {
  private static final Input INVERTER = Input.text("top.fir", Samples.INVERTER);

  private final Compiler compiler = new Compiler();

  @Test
  void theManualsProgramRuns(@TempDir Path folder) throws IOException {
    String manual = Files.readString(Tools.ROOT.resolve("docs/library.md"));
    Files.writeString(folder.resolve("Build.java"), manual.split("```java\n")[1].split("```")[0]);
    Files.copy(Tools.ROOT.resolve("examples/gcd.fir"), folder.resolve("gcd.fir"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Tools.run(folder, List.of(java, "-cp", System.getProperty("java.class.path"), "Build.java"))
        .succeeds();
    assertTrue(Files.readString(folder.resolve("rtl/Gcd.sv")).contains("module Gcd("));
  }

  @Test
  void givesWhatTheCommandLineDoes() {
    Run run =
        Run.piping(Samples.INVERTER.getBytes(StandardCharsets.UTF_8), "-O0", "--top", "Child");
    assertEquals(
        run.out(), compiler.withOptimisation(false).withTop("Child").compile(INVERTER).text());
  }

  @Test
  void messagesAreData() {
    Result result = compiler.compile(Input.text("bad.fir", Samples.FAULTY));
    Diagnostic error = result.diagnostics().get(0);
    assertFalse(result.succeeded());
    assertEquals("bad.fir", error.location().file());
    assertEquals(6, error.location().line());
    assertEquals(error, assertThrows(DiagnosticException.class, result::text).diagnostic());
  }

  @Test
  void wrongChoicesAndMissingFilesAreMessagesToo() {
    Result misspelt = compiler.withPasses("dedupe").compile(INVERTER);
    assertEquals("UNKNOWN_PASS", misspelt.diagnostics().get(0).rule());
    Result missing = compiler.compile(Input.file(Path.of("missing.fir")));
    assertEquals("INPUT_UNREADABLE", missing.diagnostics().get(0).rule());
  }

  @Test
  void aChoiceLeavesTheFirstCompilerAlone() {
    Result split = compiler.withSplitVerilog(true).compile(INVERTER);
    assertTrue(split.files().containsKey("filelist.f"));
    assertThrows(IllegalStateException.class, split::text);
    assertEquals(Map.of(), compiler.compile(INVERTER).files());
  }

  @Test
  void aCircuitCompilesOn() {
    Circuit parsed = compiler.withEmit(Emit.FIRRTL).compile(INVERTER).circuit();
    assertEquals(compiler.compile(INVERTER).text(), compiler.compile(Input.circuit(parsed)).text());
  }

  @Test
  void manyThreadsShareOneCompiler() throws InterruptedException, ExecutionException {
    List<Callable<String>> jobs = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int width = 1; width <= 64; width++) {
      Input input = Input.text("top.fir", Samples.INVERTER.replace("<4>", "<" + width + ">"));
      jobs.add(() -> compiler.compile(input).text());
      expected.add(compiler.compile(input).text());
    }
    ExecutorService pool = Executors.newFixedThreadPool(8);
    List<Future<String>> results = pool.invokeAll(jobs);
    pool.shutdown();
    for (int i = 0; i < results.size(); i++) {
      assertEquals(expected.get(i), results.get(i).get());
    }
  }

  @Test
  void takesTheOptionsOfJzHdl(@TempDir Path folder) throws IOException {
    String text =
        """
        @module Rom
          PORT { IN [1] a; OUT [8] o; OUT [1] idle; }
          WIRE { bus [1]; }
          MEM { rom [8] [2] = @file("../rom.mem") { OUT rd ASYNC; }; }
          ASYNCHRONOUS { o <= rom.rd[a]; bus <= a ? 1'b0 : 1'bz; idle <= bus; }
        @endmod
        """;
    Files.writeString(folder.resolve("rom.mem"), "10\n11\n");
    Path source = Files.createDirectory(folder.resolve("src")).resolve("rom.jz");
    Input input = Input.file(Files.writeString(source, text));
    Compiler chosen = compiler.withMemFormat("hex").withTristateDefault(true);
    assertFalse(chosen.compile(input).succeeded());
    Result result = chosen.withSandbox(List.of(folder), true, false).compile(input);
    Simulator simulator = Simulator.of(result.circuit());
    assertEquals(0x10, simulator.peekLong("o"));
    assertEquals(1, simulator.peekLong("idle"));
    assertEquals(2, result.filesRead().size());
  }

  @Test
  void takesAnAnnotationFileAndAVersion(@TempDir Path folder) throws IOException {
    String json = "[{\"class\": \"firrtl.passes.InlineAnnotation\", \"target\": \"~|Child\"}]";
    Compiler chosen =
        compiler
            .withAnnotationFile(Files.writeString(folder.resolve("notes.json"), json))
            .withPasses("inline")
            .withEmit(Emit.FIRRTL)
            .withFirrtlVersion("2.0.0");
    Result result = chosen.compile(INVERTER);
    assertEquals(1, result.circuit().modules().size());
    assertTrue(result.text().startsWith("FIRRTL version 2.0.0\n"), result.text());
  }

  @Test
  void strictTurnsAWarningIntoAnError() {
    String text = Samples.INVERTER.replace("connect o, not(a)", "connect o, o\n    connect o, a");
    Input overriddenLoop = Input.text("top.fir", text);
    assertTrue(compiler.compile(overriddenLoop).succeeded());
    assertFalse(compiler.withStrict(true).compile(overriddenLoop).succeeded());
  }

  @Test
  void anInterruptCancels() {
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> compiler.compile(INVERTER));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
