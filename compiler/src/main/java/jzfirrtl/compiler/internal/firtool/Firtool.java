package jzfirrtl.compiler.internal.firtool;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import jzfirrtl.compiler.Emit;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.Origin;
import jzfirrtl.compiler.internal.Settings;
import jzfirrtl.compiler.internal.cli.Delivery;
import jzfirrtl.compiler.internal.cli.Main;
import jzfirrtl.compiler.internal.cli.Release;
import jzfirrtl.compiler.internal.cli.Status;
import jzfirrtl.compiler.internal.cli.Terminal;
import jzfirrtl.compiler.internal.firtool.FirtoolOptions.Output;

/** The {@code firtool} command, which Chisel and its users' scripts call in place of CIRCT's. */
public final class Firtool {
  /** Chisel looks for the last line, which names the release whose options are known here. */
  private static final String VERSION =
      "jzfirrtl " + Release.NUMBER + ", standing in for\nCIRCT firtool-1.155.0\n";

  private static final String HELP =
      """
      Usage: firtool [INPUT] [options]
      jzfirrtl, with firtool's command line. INPUT is FIRRTL, on standard input by default.
      An option has one dash or two, and its value after = or as the next word.

        -o PATH, --split-verilog, --verilog, --disable-output
        --annotation-file FILE, --output-annotation-file FILE
        --disable-annotation-unknown, --disable-annotation-classless
        --disable-all-randomization, --disable-reg-randomization, --disable-mem-randomization
        --strip-debug-info, --ignore-info-locators, --lowering-options locationInfoStyle=none
        -O debug|release, --disable-opt, --no-dedup, --preserve-values strip|none|named|all
        --preserve-aggregate none|1d-vec|vec|all
        --scalarize-public-modules=false, --scalarize-ext-modules=false
        --enable-layers A,A.B, --disable-layers A,A.B
        --default-layer-specialization none|enable|disable
        --select-instance-choice OPTION=CASE
        --repl-seq-mem, --repl-seq-mem-file FILE
        --add-vivado-ram-address-conflict-synthesis-bug-workaround
        --verification-flavor none|if-else-fatal|immediate|sva
        --export-module-hierarchy, --verify-each, -j N, --version

      Options that only tune firtool's style are accepted; the rest are refused by name.
      docs/chisel.md lists both.
      """;

  private Firtool() {}

  /** Runs a command line, and exits. */
  public static void main(String[] words) {
    System.exit(run(List.of(words), Terminal.ofProcess()));
  }

  /** Runs a command line, and returns its exit status, which is 1 for a wrong option too. */
  public static int run(List<String> words, Terminal terminal) {
    return Main.guarded(terminal, () -> run(FirtoolOptions.parse(words), terminal));
  }

  private static int run(FirtoolOptions options, Terminal terminal) {
    if (options.output == Output.HELP || options.output == Output.VERSION) {
      terminal.print(options.output == Output.HELP ? HELP : VERSION);
      return Status.DONE;
    }
    Settings settings = settingsFor(options);
    Compilation compilation = new Compilation(settings);
    ExtraFiles extraFiles = new ExtraFiles(options, compilation);
    settings.beforePasses.add(circuit -> CircuitAdjustments.keepAggregates(circuit, options));
    settings.afterPasses.add(
        circuit ->
            extraFiles.addTo(
                CircuitAdjustments.flavorAssertions(circuit, options.verificationFlavor)));
    Origin input =
        options.input == null ? new Origin.Piped(terminal.in()) : new Origin.File(options.input);
    return Delivery.deliver(compilation.run(List.of(input)), options.destination, null, terminal);
  }

  private static Settings settingsFor(FirtoolOptions options) {
    Settings settings = new Settings();
    settings.emit = options.output == Output.NOTHING ? Emit.NONE : Emit.SV;
    settings.split = options.output == Output.FOLDER;
    settings.passes = options.passes();
    settings.verifyEach = options.verifyEach;
    settings.threads = options.threads == 0 ? settings.threads : options.threads;
    settings.warnOfUnknownAnnotations = options.warnOfUnknownAnnotations;
    settings.ignoreClasslessAnnotations = options.ignoreClasslessAnnotations;
    settings.locators = options.locators;
    settings.randomizeRegisters = options.randomizeRegisters;
    settings.randomizeMemories = options.randomizeMemories;
    settings.keepNames = options.keepsNames();
    settings.prefixPrivateModules = false; // Scripts know firtool's modules by their plain names.
    for (Path file : options.annotationFiles) {
      settings.annotations.add(new Origin.File(file));
    }
    if (options.exportHierarchy) {
      settings.annotationClasses.addAll(HierarchyFiles.CLASSES);
    }
    for (Map.Entry<String, Map<String, String>> pass : options.passOptions().entrySet()) {
      pass.getValue().forEach((name, value) -> settings.setPassOption(pass.getKey(), name, value));
    }
    return settings;
  }
}
