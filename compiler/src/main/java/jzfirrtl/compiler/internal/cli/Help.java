package jzfirrtl.compiler.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Gives the options to picocli for help and completion. No other run pays for loading it. */
final class Help {
  private static final int COLUMNS = 100;
  private static final int OPTION_COLUMNS = 34;
  private static final String EXAMPLES =
      """

      Examples:
        jzfirrtl design.fir -o design.sv
        jzfirrtl soc.fir.gz --split-verilog -o rtl
        jzfirrtl project.jz core.fir --emit verilog -o top.v
        jzfirrtl design.fir --passes 'default,-dedup,lower-memories{style=registers}'
        jzfirrtl design.fir --passes infer-widths --emit firrtl

      Exit status: 0 done, 1 faulty input, 2 wrong usage, 3 a bug in jzfirrtl.
      """;

  private Help() {}

  /** Returns the help of a command; the name of compiling is "". */
  static String usage(String name, Command command) {
    StringBuilder text = new StringBuilder("Usage: jzfirrtl ");
    text.append(name.isEmpty() ? "" : name + " ").append(command.synopsis()).append('\n');
    text.append(command.help()).append("\n\n");
    text.append(new CommandLine.Help(spec(command), noColour()).optionList());
    if (name.isEmpty()) {
      text.append("\nOther commands, each with its own --help:\n");
      for (String other : Commands.NAMES) {
        text.append(String.format(Locale.ROOT, "  %-8s%s\n", other, Commands.named(other).help()));
      }
      text.append(EXAMPLES);
    }
    return text.toString();
  }

  static String completion() {
    CommandSpec root = spec(new CompileCommand());
    for (String name : Commands.NAMES) {
      root.addSubcommand(name, spec(Commands.named(name)));
    }
    return AutoComplete.bash("jzfirrtl", new CommandLine(root));
  }

  private static CommandLine.Help.ColorScheme noColour() {
    return CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF);
  }

  private static CommandSpec spec(Command command) {
    CommandSpec spec = CommandSpec.create();
    spec.parser().separator(" ");
    spec.usageMessage().sortOptions(false).width(COLUMNS).longOptionsMaxWidth(OPTION_COLUMNS);
    spec.addPositional(PositionalParamSpec.builder().type(Path[].class).build());
    for (Flag flag : Main.flagsOf(command)) {
      OptionSpec.Builder option = OptionSpec.builder(flag.name()).description(flag.help());
      if (flag.takesValue()) {
        boolean namesFile = List.of("PATH", "FILE", "DIR").contains(flag.label());
        option.paramLabel(flag.label()).type(namesFile ? Path.class : String.class);
      }
      if (!flag.choices().isEmpty()) {
        option.completionCandidates(flag.choices());
      }
      spec.addOption(option.build());
    }
    return spec;
  }
}
