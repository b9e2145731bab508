package jzfirrtl.firrtl.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.internal.Workers;

/** Small FIRRTL files, and what the reader says of them. */
final class Texts {
  /** The line of the first statement of {@link #file} when nothing else is declared. */
  static final int FIRST_LINE = 8;

  private Texts() {}

  /**
   * Returns a file whose module {@code T} has the inputs {@code clk}, {@code c} (one bit), {@code
   * a} (four) and {@code v} (a vector). In the text, {@code ~} is a line break, and what stands
   * before {@code ##} is declared after that module.
   */
  static String file(String version, String text) {
    int split = text.indexOf("##");
    String others = split < 0 ? "" : text.substring(0, split).replace('~', '\n').indent(2);
    String body = text.substring(split < 0 ? 0 : split + 2).replace('~', '\n');
    boolean isNew = Version.parse(version).orElseThrow().has(Construct.ENABLE_LAYER);
    return (version.equals("legacy") ? "; no version" : "FIRRTL version " + version)
        + "\ncircuit T :\n  "
        + (isNew ? "public " : "")
        + """
        module T :
            input clk : Clock
            input c : UInt<1>
            input a : UInt<4>
            input v : UInt<4>[2]
        """
        + body.indent(4)
        + others;
  }

  /** Returns each message as {@code RULE:LINE}. */
  static List<String> messages(String text) {
    Diagnostics diagnostics = new Diagnostics(false);
    boolean isRead =
        FirrtlReader.read(Source.of("t.fir", text), new Workers(2), diagnostics).isPresent();
    assertEquals(!diagnostics.hasErrors(), isRead);
    return diagnostics.all().stream()
        .map(message -> message.rule() + ":" + message.location().line())
        .toList();
  }

  static Circuit read(String text) {
    Diagnostics diagnostics = new Diagnostics(false);
    return FirrtlReader.read(Source.of("t.fir", text), new Workers(2), diagnostics)
        .orElseThrow(() -> new AssertionError(diagnostics.all() + "\n" + text))
        .circuit();
  }

  static String resource(String name) {
    try {
      return Files.readString(Path.of("src/test/resources", name));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
