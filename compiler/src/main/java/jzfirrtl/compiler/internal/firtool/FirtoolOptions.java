package jzfirrtl.compiler.internal.firtool;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import jzfirrtl.ir.ModuleDef;
import org.jspecify.annotations.Nullable;

/** What a command line that was written for firtool asks for, in jzfirrtl's terms. */
final class FirtoolOptions {
  /** What the command writes. */
  enum Output {
    HELP,
    VERSION,
    ONE_FILE,
    FOLDER,
    NOTHING
  }

  Output output = Output.ONE_FILE;

  /** Null for standard input. */
  @Nullable Path input;

  /** Null for standard output. */
  @Nullable Path destination;

  final List<Path> annotationFiles = new ArrayList<>();
  boolean warnOfUnknownAnnotations = true;
  boolean ignoreClasslessAnnotations;
  String outputAnnotationFile = "";
  boolean exportHierarchy;
  boolean locators = true;
  boolean randomizeRegisters = true;
  boolean randomizeMemories = true;
  boolean verifyEach;
  String verificationFlavor = "none";

  /** 0 for one on each processor. */
  int threads;

  private final Map<String, Map<String, String>> passOptions = new TreeMap<>();
  private @Nullable String preservedValues;
  private String preservedAggregates = "none";
  private boolean debug;
  private boolean optimise = true;
  private boolean dedup = true;
  private boolean replaceMemories;
  private boolean distributedMemories;
  private String confFile = "";
  private boolean scalarizePublic = true;
  private boolean scalarizeExternal = true;

  private FirtoolOptions() {}

  /** Throws a {@link DiagnosticException} that names an option which is wrong or refused. */
  static FirtoolOptions parse(List<String> words) {
    FirtoolOptions options = new FirtoolOptions();
    LlvmArguments arguments = new LlvmArguments(words);
    boolean hasInput = false;
    while (!options.onlyInforms() && arguments.advance()) {
      String name = arguments.name();
      if (name == null) {
        if (hasInput) {
          throw FirtoolRule.FIRTOOL_USAGE.fault("'" + arguments.word() + "' is a second input");
        }
        hasInput = true;
        options.input = fileOrStream(arguments.word());
      } else if (!options.readFileOption(name, arguments) && !options.readOption(name, arguments)) {
        OtherOptions.acceptOrRefuse(name, arguments);
      }
    }
    if (!options.onlyInforms()) {
      options.settle();
    }
    return options;
  }

  private boolean onlyInforms() {
    return output == Output.HELP || output == Output.VERSION;
  }

  private static @Nullable Path fileOrStream(String word) {
    return word.equals("-") ? null : LlvmArguments.path(word);
  }

  /** Reads an option about what is read and written, and returns whether it was one. */
  private boolean readFileOption(String name, LlvmArguments arguments) {
    switch (name) {
      case "h", "help", "help-hidden", "help-list", "help-list-hidden" -> output = Output.HELP;
      case "version" -> output = Output.VERSION;
      case "verilog" -> output = Output.ONE_FILE;
      case "split-verilog" -> output = Output.FOLDER;
      case "disable-output" -> output = Output.NOTHING;
      case "o" -> destination = fileOrStream(arguments.value());
      case "format" -> {
        if (arguments.oneOf("fir", "autodetect", "mlir").equals("mlir")) {
          throw arguments.refusal("it has no MLIR");
        }
      }
      case "annotation-file" -> {
        for (String file : arguments.list()) {
          annotationFiles.add(LlvmArguments.path(file));
        }
      }
      case "disable-annotation-unknown" -> warnOfUnknownAnnotations = !arguments.flag();
      case "disable-annotation-classless" -> ignoreClasslessAnnotations = arguments.flag();
      case "output-annotation-file" -> outputAnnotationFile = arguments.value();
      case "export-module-hierarchy" -> exportHierarchy = arguments.flag();
      case "repl-seq-mem-file" -> confFile = arguments.value();
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Reads an option about how to compile, and returns whether it was one. */
  private boolean readOption(String name, LlvmArguments arguments) {
    switch (name) {
      case "disable-all-randomization" -> {
        randomizeRegisters = false;
        randomizeMemories = false;
      }
      case "disable-reg-randomization" -> randomizeRegisters = false;
      case "disable-mem-randomization" -> randomizeMemories = false;
      case "strip-debug-info", "ignore-info-locators" -> locators &= !arguments.flag();
      case "lowering-options" -> {
        for (String style : arguments.list()) {
          OtherOptions.checkStyle(style);
          locators &= !style.equals("locationInfoStyle=none");
        }
      }
      case "O" -> debug = arguments.oneOf("debug", "release").equals("debug");
      case "disable-opt" -> optimise = !arguments.flag();
      case "no-dedup" -> dedup = !arguments.flag();
      case "preserve-values" -> preservedValues = arguments.oneOf("strip", "none", "named", "all");
      case "preserve-aggregate" ->
          preservedAggregates = arguments.oneOf("none", "1d-vec", "vec", "all");
      case "scalarize-public-modules" -> scalarizePublic = arguments.flag();
      case "scalarize-ext-modules" -> scalarizeExternal = arguments.flag();
      case "repl-seq-mem" -> replaceMemories = arguments.flag();
      case "ignore-read-enable-mem" ->
          optionsOf("lower-memories").put("disabled-read", arguments.flag() ? "hold" : "unknown");
      case "add-vivado-ram-address-conflict-synthesis-bug-workaround" ->
          distributedMemories = arguments.flag();
      case "enable-layers" -> append("lower-layers", "enable", arguments.list());
      case "disable-layers" -> append("lower-layers", "disable", arguments.list());
      case "default-layer-specialization" -> {
        String fate = arguments.oneOf("none", "enable", "disable");
        optionsOf("lower-layers").put("default", fate.equals("none") ? "keep" : fate);
      }
      case "select-instance-choice" -> append("select-instances", "choices", arguments.list());
      case "verification-flavor" ->
          verificationFlavor = arguments.oneOf("none", "if-else-fatal", "immediate", "sva");
      case "verify-each" -> verifyEach = arguments.flag();
      case "j", "num-threads" -> threads = arguments.number();
      case "mlir-disable-threading" -> threads = arguments.flag() ? 1 : threads;
      default -> {
        return false;
      }
    }
    return true;
  }

  private void settle() {
    if (output == Output.FOLDER && destination == null) {
      throw FirtoolRule.FIRTOOL_USAGE.fault("'--split-verilog' needs a folder: give -o=DIR");
    }
    if (replaceMemories && confFile.isEmpty()) {
      throw FirtoolRule.FIRTOOL_USAGE.fault("'--repl-seq-mem' needs --repl-seq-mem-file=FILE");
    }
    if (replaceMemories) {
      optionsOf("lower-memories").put("style", "blackbox");
      optionsOf("lower-memories").put("conf-file", confFile);
    } else if (distributedMemories) {
      optionsOf("lower-memories").put("style", "distributed");
    }
  }

  private Map<String, String> optionsOf(String pass) {
    passOptions.putIfAbsent(pass, new TreeMap<>());
    return Objects.requireNonNull(passOptions.get(pass));
  }

  private void append(String pass, String option, List<String> items) {
    for (String item : items) {
      String earlier = optionsOf(pass).get(option);
      optionsOf(pass).put(option, earlier == null ? item : earlier + ";" + item);
    }
  }

  /** Returns the file that lists the replaced memories, or "" if none are to be replaced. */
  String confFile() {
    return replaceMemories ? confFile : "";
  }

  /** Returns values by pass and option. */
  Map<String, Map<String, String>> passOptions() {
    return passOptions;
  }

  /** Returns whether every signal that the user named must be in the Verilog. */
  boolean keepsNames() {
    return preservedValues == null
        ? debug
        : preservedValues.equals("named") || preservedValues.equals("all");
  }

  /** Returns the passes to run, or null to leave them to a {@code jzfirrtl.Pipeline} annotation. */
  @Nullable String passes() {
    String leftOut =
        (optimise && !keepsNames() ? "" : ",-const-prop,-dce") + (dedup ? "" : ",-dedup");
    return leftOut.isEmpty() ? null : "default" + leftOut;
  }

  /**
   * Returns which aggregates a module's ports keep: {@code none}, {@code 1d-vec}, {@code vec} or
   * {@code all}. Those of a private module are a matter of style, and are always split.
   */
  String keptAggregates(ModuleDef module) {
    boolean scalarized =
        module.hasBody() ? scalarizePublic || !module.header().isPublic() : scalarizeExternal;
    return scalarized ? "none" : preservedAggregates;
  }
}
