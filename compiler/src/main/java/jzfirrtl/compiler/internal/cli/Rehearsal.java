package jzfirrtl.compiler.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Compiles a few small designs, so that the launcher can archive the classes that this loads. The
 * Verilog is thrown away.
 */
public final class Rehearsal {
  private static final List<String> DESIGNS =
      List.of("rehearsal.fir", "rehearsal-legacy.fir", "rehearsal.jz");

  private Rehearsal() {}

  /** Works in the folder that the one argument names. */
  public static void main(String[] words) throws IOException {
    System.exit(run(Path.of(words[0]), Terminal.ofProcess()));
  }

  /** Returns the worst exit status. */
  static int run(Path folder, Terminal terminal) throws IOException {
    String file = folder.resolve("out.sv").toString();
    String split = folder.resolve("out").toString();
    int status = Status.DONE;
    for (String design : DESIGNS) {
      Path copy = folder.resolve(design);
      try (InputStream text = Objects.requireNonNull(Rehearsal.class.getResourceAsStream(design))) {
        Files.copy(text, copy);
      }
      String input = copy.toString();
      status = Math.max(status, Main.run(List.of(input, "--top=Top", "-o", file), terminal));
      status =
          Math.max(
              status,
              Main.run(List.of(input, "--top=Top", "--split-verilog", "-o", split), terminal));
    }
    return status;
  }
}
