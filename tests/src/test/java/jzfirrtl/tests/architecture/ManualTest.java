package jzfirrtl.tests.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual's options, passes, commands and links to the product. */
class ManualTest {
  private static final String COMMAND = "    ./jzfirrtl ";
  private static final Pattern WORD = Pattern.compile("'[^']*'|\\S+");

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

  /** Returns the path of each page from the root of the checkout. */
  static List<String> pages() throws IOException {
    try (Stream<Path> files = Files.list(Tools.ROOT.resolve("docs"))) {
      Stream<String> docs =
          files.map(file -> "docs/" + file.getFileName()).filter(name -> name.endsWith(".md"));
      return Stream.concat(Stream.of("README.md", "CONTRIBUTING.md"), docs.sorted()).toList();
    }
  }

  static List<String> pagesWithCommands() throws IOException {
    List<String> names = new ArrayList<>();
    for (String name : pages()) {
      if (Files.readString(Tools.ROOT.resolve(name)).contains("\n" + COMMAND)) {
        names.add(name);
      }
    }
    return names;
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  void everyCommandRuns(String name, @TempDir Path folder) throws IOException {
    String page = Files.readString(Tools.ROOT.resolve(name));
    if (page.contains("```json\n")) {
      Files.createDirectories(folder.resolve("build"));
      Files.writeString(
          folder.resolve("build/passes.json"), page.split("```json\n")[1].split("```")[0]);
    }
    for (String command : page.lines().filter(line -> line.startsWith(COMMAND)).toList()) {
      Stream<String> words =
          WORD.matcher(command).results().map(match -> match.group().replace("'", ""));
      Run.jzfirrtl(words.skip(1).map(word -> resolved(word, folder)).toArray()).succeeds();
    }
  }

  /** The examples are read from the checkout, and any other file is in the folder. */
  private static Object resolved(String word, Path folder) {
    if (word.startsWith("examples/")) {
      return Tools.ROOT.resolve(word);
    }
    return word.startsWith("build/") || word.matches("\\w+\\.[a-z]+") ? folder.resolve(word) : word;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndItsHeading(String name) throws IOException {
    Path page = Tools.ROOT.resolve(name);
    String prose =
        Files.readString(page).replaceAll("(?s)```.*?```", "").replaceAll("`[^`\n]*`", "");
    for (String link : matches("\\]\\(([^:)]+)\\)", prose)) {
      String[] parts = link.split("#", -1);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      assertTrue(Files.exists(target), link);
      assertTrue(parts.length == 1 || anchors(target).contains(parts[1]), link);
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return matches("(?m)^#+ (.*)", Files.readString(page)).stream()
        .map(
            heading ->
                heading.toLowerCase(Locale.ROOT).replaceAll("[^-\\w ]", "").replace(' ', '-'))
        .toList();
  }

  private static Set<String> matches(String regex, String text) {
    return Pattern.compile(regex)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
