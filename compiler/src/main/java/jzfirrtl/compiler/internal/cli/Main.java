package jzfirrtl.compiler.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;
import jzfirrtl.compiler.internal.CompilerRule;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.internal.Stacks;
import jzfirrtl.ir.internal.Workers;

/** The {@code jzfirrtl} command. */
public final class Main {
  private static final Flag DIAGNOSTICS =
      new Flag("--diagnostics", "text|json", "Write messages as text, or as a JSON object a line.");
  private static final Flag STACK_TRACE =
      new Flag("--stack-trace", "", "Show where a bug in jzfirrtl was met.");
  private static final Flag COMPLETION =
      new Flag("--completion", "", "Print a completion script for bash and zsh.");
  private static final Flag VERSION = new Flag("--version", "", "Print the version.");
  private static final Flag HELP = new Flag("--help", "", "Print this help.");

  private Main() {}

  /** Runs a command line, and exits. */
  public static void main(String[] words) {
    // What a plug-in prints must not end up in the Verilog.
    System.setOut(System.err);
    System.exit(run(List.of(words), Terminal.ofProcess()));
  }

  /** Runs a command line, and returns its exit status. */
  public static int run(List<String> words, Terminal terminal) {
    return guarded(terminal, () -> dispatch(words, terminal));
  }

  /** Runs a job on a large stack, and turns whatever it throws into a message and a status. */
  public static int guarded(Terminal terminal, IntSupplier job) {
    try {
      return Workers.onLargeStack(job::getAsInt);
    } catch (DiagnosticException fault) {
      terminal.report(List.of(fault.diagnostic()));
      boolean isUsage = fault.diagnostic().rule().equals(CompilerRule.USAGE.name());
      return isUsage ? Status.WRONG_USAGE : Status.FAULTY_INPUT;
    } catch (CancellationException interrupted) {
      return Status.FAULTY_INPUT;
    } catch (OutOfMemoryError exhausted) {
      terminal.report(List.of(adviceOn(exhausted)));
      return Status.FAULTY_INPUT;
    } catch (StackOverflowError tooDeep) {
      terminal.report(List.of(Stacks.overflowAt(Location.UNKNOWN)));
      return Status.FAULTY_INPUT;
    } catch (RuntimeException | Error bug) {
      terminal.reportBug(bug);
      return Status.BUG;
    }
  }

  /** Returns a command's own options, and then those that all have. */
  static List<Flag> flagsOf(Command command) {
    List<Flag> flags = new ArrayList<>(command.flags());
    flags.addAll(List.of(DIAGNOSTICS, STACK_TRACE, COMPLETION, VERSION, HELP));
    return flags;
  }

  private static int dispatch(List<String> words, Terminal terminal) {
    String name = !words.isEmpty() && Commands.NAMES.contains(words.get(0)) ? words.get(0) : "";
    Command command = name.isEmpty() ? new CompileCommand() : Commands.named(name);
    Arguments arguments =
        new Arguments(flagsOf(command), words.subList(name.isEmpty() ? 0 : 1, words.size()));
    terminal.configure("json".equals(arguments.text(DIAGNOSTICS)), arguments.has(STACK_TRACE));
    if (arguments.has(HELP)) {
      terminal.print(Help.usage(name, command));
    } else if (arguments.has(VERSION)) {
      terminal.print("jzfirrtl " + Release.NUMBER + "\n");
    } else if (arguments.has(COMPLETION)) {
      terminal.print(Help.completion());
    } else {
      return command.run(arguments, terminal);
    }
    return Status.DONE;
  }

  private static Diagnostic adviceOn(OutOfMemoryError exhausted) {
    if (String.valueOf(exhausted.getMessage()).contains("native thread")) {
      return Diagnostic.of(CompilerRule.OUT_OF_THREADS, Location.UNKNOWN);
    }
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    long twiceInGigabytes = Math.max(2, (megabytes + 511) / 512);
    return Diagnostic.of(CompilerRule.OUT_OF_MEMORY, Location.UNKNOWN, megabytes, twiceInGigabytes);
  }
}
