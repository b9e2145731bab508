package jzfirrtl.lab.internal.equiv;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import jzfirrtl.lab.internal.sim.Vcd;
import org.jspecify.annotations.Nullable;

/**
 * The first moment at which two circuits were told apart.
 *
 * @param module the module in which it showed
 * @param description which output or event, in which cycle
 * @param replay repeats the run, up to that moment, into a waveform
 */
public record Difference(String module, String description, Consumer<Vcd> replay) {
  /** Writes the waveform to a file, or to a new temporary one, and describes all in a sentence. */
  public String describeWithWaveform(@Nullable Path file) {
    try {
      Path path = file == null ? Files.createTempFile("jzfirrtl-difference-", ".vcd") : file;
      try (Writer out = Files.newBufferedWriter(path)) {
        replay.accept(new Vcd(out));
      }
      return description + "; the waveform is in " + path;
    } catch (IOException | UncheckedIOException failure) {
      return description + "; the waveform could not be written: " + failure.getMessage();
    }
  }
}
