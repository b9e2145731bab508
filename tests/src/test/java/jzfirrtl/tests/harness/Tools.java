package jzfirrtl.tests.harness;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs programs outside this process. */
public final class Tools {
  /** The root of the checkout. Tests run in their module's folder. */
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final int PATIENCE_MINUTES = 10;

  private Tools() {}

  /** Skips the test unless all are installed; with {@code -Dtools.required=true}, fails it. */
  public static void require(String... programs) {
    for (String program : programs) {
      boolean found =
          Stream.of(System.getenv("PATH").split(File.pathSeparator))
              .anyMatch(folder -> Files.isExecutable(Path.of(folder).resolve(program)));
      assertTrue(found || !Boolean.getBoolean("tools.required"), program + " is not installed");
      assumeTrue(found, program + " is not installed");
    }
  }

  /** Runs a program in a folder; the program is {@linkplain #require required}. */
  public static Run run(Path folder, List<String> command) {
    require(command.get(0));
    return inFolder(
        Map.of(),
        logs -> {
          try {
            return run(new ProcessBuilder(command).directory(folder.toFile()), logs);
          } catch (IOException | InterruptedException failure) {
            throw new AssertionError("cannot run " + command, failure);
          }
        });
  }

  /** Does something in a fresh folder that holds the given texts, and then removes the folder. */
  public static <T> T inFolder(Map<String, String> files, Function<Path, T> action) {
    try {
      Path folder = Files.createTempDirectory("jzfirrtl-test");
      try {
        for (Map.Entry<String, String> file : files.entrySet()) {
          Path path = folder.resolve(file.getKey());
          Files.createDirectories(path.getParent());
          Files.writeString(path, file.getValue());
        }
        return action.apply(folder);
      } finally {
        try (Stream<Path> all = Files.walk(folder)) {
          all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Run run(ProcessBuilder builder, Path logs)
      throws IOException, InterruptedException {
    Path out = logs.resolve("out");
    Path err = logs.resolve("err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
    if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      throw new AssertionError(builder.command() + " did not end");
    }
    return new Run(
        process.exitValue(),
        new String(Files.readAllBytes(out), StandardCharsets.UTF_8),
        new String(Files.readAllBytes(err), StandardCharsets.UTF_8));
  }
}
