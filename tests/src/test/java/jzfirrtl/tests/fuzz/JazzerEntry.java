package jzfirrtl.tests.fuzz;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What Jazzer runs. Its arguments are a target, a working folder and folders of seeds. Each fault
 * is saved in the working folder, and the run goes on; after a hang, the mutant is there too.
 */
public final class JazzerEntry {
  private static final Pattern CAUSE = Pattern.compile("at jzfirrtl\\.\\S+|error: .*(\\[\\w+])");
  private static final Set<String> KNOWN_CAUSES = new HashSet<>();
  private static final Map<String, Integer> TALLY = new TreeMap<>();
  private static Fuzzer fuzzer;

  private JazzerEntry() {}

  /** Is called once. */
  public static void fuzzerInitialize(String[] words) throws IOException {
    Target target = Target.valueOf(words[0].toUpperCase(Locale.ROOT));
    fuzzer = new Fuzzer(target, Stream.of(words).skip(2).map(Path::of).toList(), Path.of(words[1]));
  }

  /** Is called for each input. */
  public static void fuzzerTestOneInput(byte[] recipe) throws IOException {
    String outcome;
    try {
      outcome = fuzzer.run(recipe) ? "accepted" : "refused";
    } catch (RuntimeException | Error fault) {
      outcome = "faulty";
      save(fault);
    }
    TALLY.merge(fuzzer.mutant().getFileName() + " " + outcome, 1, Integer::sum);
  }

  /** Is called at the end. */
  public static void fuzzerTearDown() {
    System.err.println(TALLY);
  }

  private static void save(Throwable fault) throws IOException {
    StringWriter trace = new StringWriter();
    fault.printStackTrace(new PrintWriter(trace));
    String report = trace.toString();
    List<String> cause =
        CAUSE
            .matcher(report.substring(Math.max(0, report.lastIndexOf("Caused by"))))
            .results()
            .map(match -> match.group(1) == null ? match.group() : match.group(1))
            .limit(3)
            .toList();
    if (KNOWN_CAUSES.add(cause.toString())) {
      Path kept = Files.createTempDirectory(fuzzer.mutant().getParent(), "fault-");
      Files.copy(fuzzer.mutant(), kept.resolve(fuzzer.mutant().getFileName()));
      Files.writeString(kept.resolve("report"), report);
      System.err.println("A fault is in " + kept);
    }
  }
}
