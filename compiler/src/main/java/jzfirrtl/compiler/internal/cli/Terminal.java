package jzfirrtl.compiler.internal.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import jzfirrtl.compiler.internal.CompilerRule;
import jzfirrtl.compiler.internal.output.OutputRule;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.FileErrors;
import jzfirrtl.pass.internal.PassFailure;

/** The three standard streams of one run. All text is UTF-8, whatever the locale. */
public final class Terminal {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final String ERASE_LINE = "\r\033[K";

  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final boolean interactive;
  private boolean json;
  private boolean stackTraces;
  private boolean showsProgress;

  /** Wraps streams; {@code interactive} says that a person watches {@code err}. */
  public Terminal(InputStream in, OutputStream out, OutputStream err, boolean interactive) {
    this.in = in;
    this.out = new BufferedOutputStream(out, BUFFER_BYTES);
    this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    this.interactive = interactive;
  }

  /** Wraps this process's streams. Java cannot ask whether one is a terminal; the launcher can. */
  public static Terminal ofProcess() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Boolean.getBoolean("jzfirrtl.terminal") && !"dumb".equals(System.getenv("TERM")));
  }

  /** Returns standard input. */
  public InputStream in() {
    return in;
  }

  /** Writes to standard output, or throws a {@link DiagnosticException} with the reason. */
  public void print(String text) {
    print(List.of(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes to standard output, or throws a {@link DiagnosticException} with the reason. */
  public void print(List<byte[]> chunks) {
    progress("");
    try {
      for (byte[] chunk : chunks) {
        out.write(chunk);
      }
      out.flush();
    } catch (IOException failure) {
      throw OutputRule.OUTPUT_UNWRITABLE.fault("<stdout>", FileErrors.reason(failure));
    }
  }

  /** Writes to standard error. */
  public synchronized void log(String text) {
    progress("");
    err.writeBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Writes messages to standard error, in the chosen form. */
  public void report(List<Diagnostic> diagnostics) {
    if (diagnostics.isEmpty()) {
      progress("");
    } else if (json) {
      log(JsonMessages.of(diagnostics));
    } else {
      boolean colour = interactive && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
      log(new TextMessages(colour).of(diagnostics));
    }
  }

  void configure(boolean messagesAsJson, boolean withStackTraces) {
    json = messagesAsJson;
    stackTraces = withStackTraces;
  }

  boolean isInteractive() {
    return interactive && !json;
  }

  /** Shows a line that whatever is written next replaces; "" takes it away. */
  synchronized void progress(String line) {
    if (showsProgress || !line.isEmpty()) {
      err.print(ERASE_LINE + line);
    }
    showsProgress = !line.isEmpty();
  }

  void reportBug(Throwable bug) {
    String what = bug instanceof PassFailure ? String.valueOf(bug.getMessage()) : bug.toString();
    String oneLine = what.replace('\n', ' ');
    report(
        List.of(Diagnostic.of(CompilerRule.INTERNAL, Location.UNKNOWN, Release.NUMBER, oneLine)));
    if (stackTraces) {
      bug.printStackTrace(err);
    }
  }
}
