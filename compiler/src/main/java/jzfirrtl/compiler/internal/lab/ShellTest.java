package jzfirrtl.compiler.internal.lab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/** A user's command that says whether a circuit is still of interest, by exiting with 0. */
final class ShellTest implements AutoCloseable {
  private final String command;
  private final int seconds;
  private final Path file;
  private int runs;

  ShellTest(String command, int seconds) throws IOException {
    this.command = command;
    this.seconds = seconds;
    this.file = Files.createTempFile("jzfirrtl-reduce-", ".fir");
    file.toFile().deleteOnExit();
  }

  int runs() {
    return runs;
  }

  boolean accepts(byte[] text) throws IOException {
    runs++;
    Files.write(file, text);
    // The file is an argument of the shell, so nothing in its name is read as a command.
    Process process =
        new ProcessBuilder("sh", "-c", command.strip() + " \"$1\"", "sh", file.toString())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      process.getOutputStream().close();
      return process.waitFor(seconds, TimeUnit.SECONDS) && process.exitValue() == 0;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } finally {
      if (process.isAlive()) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(file);
  }
}
