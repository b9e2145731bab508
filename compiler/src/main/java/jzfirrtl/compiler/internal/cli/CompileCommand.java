package jzfirrtl.compiler.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jzfirrtl.compiler.Emit;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.Outcome;
import jzfirrtl.compiler.internal.Settings;
import jzfirrtl.compiler.internal.lab.LabFlags;
import jzfirrtl.compiler.internal.plugin.PassLoader;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.pass.internal.PassCatalog;
import jzfirrtl.pass.internal.PassListing;

/** What the command line does unless its first word says otherwise. */
final class CompileCommand implements Command {
  private static final Flag OUTPUT =
      new Flag("-o", "PATH", "Write this file or folder (default: standard output).");
  private static final Flag SPLIT =
      new Flag("--split-verilog", "", "Write a file for each module, and filelist.f.");
  private static final Flag EMIT =
      new Flag(
          "--emit",
          "sv|verilog|firrtl|none",
          "SystemVerilog, Verilog-2005, FIRRTL, or only check.");
  private static final Flag FIRRTL_VERSION =
      new Flag("--firrtl-version", "V", "The syntax of --emit firrtl, such as 4.0.0 or legacy.");
  private static final Flag ANNOTATION_OUTPUT =
      new Flag("--output-annotation-file", "FILE", "With --emit firrtl: put the annotations here.");
  private static final Flag ABI = new Flag("--abi", "v1|v2", "The ABI of ports (default: v1).");
  private static final Flag KEEP_NAMES =
      new Flag("--keep-names", "", "Write a wire for each named node that is used.");
  private static final Flag NO_LOCATORS =
      new Flag("--no-locators", "", "Leave out the comments that name source lines.");
  private static final Flag NO_RANDOMIZATION =
      new Flag("--no-randomization", "", "Leave out the code for random start values.");
  private static final Flag DEPFILE =
      new Flag("--depfile", "FILE", "List every file read, for make and ninja.");
  private static final Flag PASSES =
      new Flag("--passes", "[LIST]", "Run these passes; alone, list all that there are.");
  private static final Flag PASS_PATH =
      new Flag("--pass-path", "PATH", "Load passes from a .java file, a jar or a folder.");
  private static final Flag NO_OPTIMISATION = new Flag("-O0", "", "Do not optimise.");
  private static final Flag TIME_PASSES =
      new Flag("--time-passes", "", "Print the time that each step takes.");
  private static final Flag DUMP_AFTER =
      new Flag("--dump-after", "PASS", "Print the FIRRTL after this pass, or after 'all'.");
  private static final Flag VERIFY_EACH =
      new Flag("--verify-each", "", "Check the IR after every pass.");

  @Override
  public String synopsis() {
    return "[INPUT...] [options]";
  }

  @Override
  public String help() {
    return "Compile FIRRTL (.fir, .fir.gz) and JZ-HDL (.jz) to Verilog. Several inputs are linked.";
  }

  @Override
  public List<Flag> flags() {
    List<Flag> flags =
        new ArrayList<>(List.of(OUTPUT, SPLIT, EMIT, FIRRTL_VERSION, ANNOTATION_OUTPUT, ABI));
    flags.addAll(List.of(KEEP_NAMES, NO_LOCATORS, NO_RANDOMIZATION, DEPFILE));
    flags.addAll(InputFlags.ALL);
    flags.addAll(List.of(PASSES, PASS_PATH, NO_OPTIMISATION, TIME_PASSES, DUMP_AFTER, VERIFY_EACH));
    flags.addAll(JzFlags.CONSTRAINTS);
    flags.addAll(LabFlags.ALL);
    return flags;
  }

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Settings settings = settings(arguments);
    if (arguments.has(PASS_PATH) && !loadPlugIns(arguments, settings, terminal)) {
      return Status.FAULTY_INPUT;
    }
    if (arguments.has(PASSES) && settings.passes == null) {
      terminal.print(PassListing.of(new PassCatalog(settings.plugIns)));
      return Status.DONE;
    }
    Path output = "-".equals(arguments.text(OUTPUT)) ? null : arguments.path(OUTPUT);
    Path depfile = arguments.path(DEPFILE);
    if (output == null && settings.split && settings.emit != Emit.NONE) {
      throw Arguments.usage("--split-verilog needs -o and a folder");
    }
    if (!settings.split && Objects.requireNonNullElse(arguments.text(OUTPUT), "").endsWith("/")) {
      throw Arguments.usage("-o names a folder; add --split-verilog, or name a file");
    }
    if (depfile != null && (output == null || settings.emit == Emit.NONE)) {
      throw Arguments.usage("--depfile needs an output to name: give -o");
    }
    try {
      settings.check();
      if (arguments.has(DUMP_AFTER)) {
        settings.inspectors.add(new Dumps(arguments.all(DUMP_AFTER), settings, terminal));
      }
    } catch (DiagnosticException wrong) {
      terminal.report(List.of(wrong.diagnostic()));
      return Status.WRONG_USAGE;
    }
    LabFlags.apply(arguments, settings);
    if (terminal.isInteractive()) {
      settings.inspectors.add(new Progress(terminal));
    }
    Timings timings = arguments.has(TIME_PASSES) ? new Timings() : null;
    if (timings != null) {
      settings.inspectors.add(timings);
    }
    Outcome outcome =
        new Compilation(settings).run(InputFlags.origins(arguments.operands(), terminal));
    int status = Delivery.deliver(outcome, output, depfile, terminal);
    if (timings != null && status == Status.DONE) {
      terminal.log(timings.table());
    }
    return status;
  }

  private static boolean loadPlugIns(Arguments arguments, Settings settings, Terminal terminal) {
    List<Path> paths = arguments.all(PASS_PATH).stream().map(Arguments::toPath).toList();
    Diagnostics diagnostics = new Diagnostics(false);
    settings.plugIns.addAll(PassLoader.load(paths, diagnostics));
    settings.plugInFiles.addAll(paths);
    terminal.report(diagnostics.all());
    return !diagnostics.hasErrors();
  }

  static Settings settings(Arguments arguments) {
    Settings settings = InputFlags.settings(arguments);
    settings.emit = arguments.choice(EMIT, Emit.SV);
    settings.split = arguments.has(SPLIT);
    JzFlags.addConstraintFiles(arguments, settings);
    settings.firrtlVersion = arguments.text(FIRRTL_VERSION);
    settings.annotationOutput = arguments.path(ANNOTATION_OUTPUT);
    settings.keepNames = arguments.has(KEEP_NAMES);
    settings.locators = !arguments.has(NO_LOCATORS);
    settings.randomizeRegisters = !arguments.has(NO_RANDOMIZATION);
    settings.randomizeMemories = !arguments.has(NO_RANDOMIZATION);
    settings.optimise = !arguments.has(NO_OPTIMISATION);
    settings.verifyEach = arguments.has(VERIFY_EACH);
    if (!arguments.all(PASSES).isEmpty()) {
      settings.passes = String.join(",", arguments.all(PASSES));
    }
    String abi = arguments.text(ABI);
    if (abi != null) {
      settings.setPassOption("scalarize", "abi", abi);
    }
    return settings;
  }
}
