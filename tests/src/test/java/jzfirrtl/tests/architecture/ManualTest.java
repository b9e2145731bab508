package jzfirrtl.tests.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.internal.PassCatalog;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the manual's pages on the command line and the passes to the product. */
class ManualTest {
  @Test
  void everyOptionIsDescribedAndEveryOneDescribedExists() throws IOException {
    String page = Files.readString(Tools.ROOT.resolve("docs/command-line.md"));
    Set<String> described = new TreeSet<>();
    for (String row : page.lines().filter(line -> line.startsWith("| `-")).toList()) {
      described.addAll(matches("`(-[-\\w]+)", row.split(" \\| ")[0]));
    }
    assertEquals(matches("(?m)^ {2,6}(-[-\\w]+)", Run.jzfirrtl("--help").out()), described);
  }

  @Test
  void everyPassIsDescribedInItsOrderAndWithItsOptions() throws IOException {
    String page = Files.readString(Tools.ROOT.resolve("docs/passes.md"));
    String table = page.split("## The built-in passes")[1].split("\n## ")[0];
    List<String> rows = table.lines().filter(line -> line.startsWith("| `")).toList();
    List<Pass> passes = new PassCatalog(List.of()).all();
    assertEquals(
        passes.stream().map(Pass::name).toList(),
        rows.stream().map(row -> row.split("`")[1]).toList());
    for (int i = 0; i < passes.size(); i++) {
      for (Option<?> option : passes.get(i).options()) {
        assertTrue(rows.get(i).contains("`" + option.name() + "`"), option.name());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"command-line.md", "passes.md", "firrtl.md"})
  void everyCommandRuns(String name, @TempDir Path folder) throws IOException {
    String page = Files.readString(Tools.ROOT.resolve("docs").resolve(name));
    List<String> commands =
        page.lines().filter(line -> line.startsWith("    ./jzfirrtl ")).toList();
    assertFalse(commands.isEmpty());
    if (page.contains("```json\n")) {
      Files.createDirectories(folder.resolve("build"));
      Files.writeString(
          folder.resolve("build/passes.json"), page.split("```json\n")[1].split("```")[0]);
    }
    for (String command : commands) {
      Object[] words =
          Stream.of(command.strip().replace("'", "").split(" +"))
              .skip(1)
              .map(
                  word -> word.startsWith("examples/") ? Tools.ROOT.resolve(word).toString() : word)
              .map(word -> word.startsWith("build/") ? folder.resolve(word).toString() : word)
              .toArray();
      Run.jzfirrtl(words).succeeds();
    }
  }

  private static Set<String> matches(String regex, String text) {
    return Pattern.compile(regex)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
