package jzfirrtl.tests.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import jzfirrtl.compiler.internal.cli.Main;
import jzfirrtl.compiler.internal.cli.Terminal;

/** How a command ended, and what it printed. */
public record Run(int status, String out, String err) {
  /** Runs the command line in this process; each word is a string or a path. */
  public static Run jzfirrtl(Object... words) {
    return piping(new byte[0], words);
  }

  /** Runs the command line in this process, with bytes on its standard input. */
  public static Run piping(byte[] input, Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new ByteArrayInputStream(input), out, err, false);
    int status = Main.run(Stream.of(words).map(Object::toString).toList(), terminal);
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Asserts the status 0. */
  public Run succeeds() {
    assertEquals(0, status, () -> err + out);
    return this;
  }

  /** Asserts a status, and that standard error holds each of the texts. */
  public Run endsWith(int expected, String... texts) {
    assertEquals(expected, status, err);
    for (String text : texts) {
      assertTrue(err.contains(text), () -> "no '" + text + "' in:\n" + err);
    }
    return this;
  }

  /** Returns standard output and then standard error, where FIRRTL's printf writes. */
  public String printed() {
    return out + err;
  }
}
