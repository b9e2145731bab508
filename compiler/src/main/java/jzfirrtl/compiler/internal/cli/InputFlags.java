package jzfirrtl.compiler.internal.cli;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.compiler.internal.Origin;
import jzfirrtl.compiler.internal.Settings;

/** The options that say how a design is read, for every command that reads one. */
public final class InputFlags {
  private static final Flag TOP = new Flag("--top", "NAME", "Take this module as the top.");
  private static final Flag ANNOTATION_FILE =
      new Flag("--annotation-file", "FILE", "Read JSON annotations; may be repeated.");
  private static final Flag STRICT =
      new Flag("--strict", "", "Refuse what a specification forbids but designs do.");
  private static final Flag THREADS = new Flag("-j", "N", "Use N threads (default: all cores).");

  private static final Flag SELECT_CHOICE =
      new Flag("--select-instance-choice", "OPTION=CASE", "Select a case; may be repeated.");
  private static final Flag SELECT_DEFAULTS =
      new Flag(
          "--select-default-for-unspecified-instance-choice",
          "",
          "Take the default module where no case is selected (default).");

  public static final List<Flag> ALL =
      withJzFlags(TOP, ANNOTATION_FILE, STRICT, THREADS, SELECT_CHOICE, SELECT_DEFAULTS);

  private InputFlags() {}

  private static List<Flag> withJzFlags(Flag... general) {
    List<Flag> flags = new ArrayList<>(List.of(general));
    flags.addAll(JzFlags.READING);
    return List.copyOf(flags);
  }

  /** Returns new settings with these options applied. */
  public static Settings settings(Arguments arguments) {
    Settings settings = new Settings();
    settings.top = arguments.text(TOP);
    settings.strict = arguments.has(STRICT);
    settings.jz = JzFlags.options(arguments);
    settings.threads = arguments.count(THREADS, settings.threads);
    for (String file : arguments.all(ANNOTATION_FILE)) {
      settings.annotations.add(new Origin.File(Arguments.toPath(file)));
    }
    if (arguments.has(SELECT_CHOICE)) {
      String choices = String.join(",", arguments.all(SELECT_CHOICE));
      settings.setPassOption("select-instances", "choices", choices);
    }
    if (arguments.has(SELECT_DEFAULTS)) {
      settings.setPassOption("select-instances", "use-defaults", "true");
    }
    return settings;
  }

  /** Returns the inputs that some operands name; none, or a dash, is standard input. */
  public static List<Origin> origins(List<String> operands, Terminal terminal) {
    if (operands.isEmpty() && Boolean.getBoolean("jzfirrtl.keyboard")) {
      throw Arguments.usage("name an input, or pipe one in; --help has examples");
    }
    if (operands.indexOf("-") != operands.lastIndexOf("-")) {
      throw Arguments.usage("standard input can be read only once");
    }
    List<Origin> origins = new ArrayList<>();
    for (String operand : operands.isEmpty() ? List.of("-") : operands) {
      origins.add(
          operand.equals("-")
              ? new Origin.Piped(terminal.in())
              : new Origin.File(Arguments.toPath(operand)));
    }
    return origins;
  }
}
