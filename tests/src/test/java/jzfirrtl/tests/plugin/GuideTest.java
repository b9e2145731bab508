package jzfirrtl.tests.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jzfirrtl.compiler.internal.plugin.PassLoader;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.lab.Simulator;
import jzfirrtl.pass.Pass;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs what docs/writing-a-pass.md and docs/builder.md show. */
class GuideTest {
  private static final String GUIDE = "writing-a-pass.md";
  private static final Pattern WHOLE_FILE = Pattern.compile("(?m)^public class (\\w+)");

  @TempDir Path folder;

  private static List<String> blocks(String page, String language) throws IOException {
    String text = Files.readString(Tools.ROOT.resolve("docs").resolve(page));
    List<String> blocks =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(text)
            .results()
            .map(match -> match.group(1))
            .toList();
    assertFalse(blocks.isEmpty());
    return blocks;
  }

  private void saveWholeFiles() throws IOException {
    for (String block : blocks(GUIDE, "java")) {
      Matcher name = WHOLE_FILE.matcher(block);
      if (name.find()) {
        Files.writeString(folder.resolve(name.group(1) + ".java"), block);
      }
    }
  }

  private Class<?> compiledClass(String name) throws ClassNotFoundException {
    Diagnostics diagnostics = new Diagnostics(false);
    List<Pass> passes = PassLoader.load(List.of(folder), diagnostics);
    assertEquals(List.of(), diagnostics.all());
    return passes.get(0).getClass().getClassLoader().loadClass(name);
  }

  @Test
  void eachExcerptIsFromTheExample() throws IOException {
    Path example = Tools.ROOT.resolve("examples/passes/ActivityCounters.java");
    String source = Files.readString(example).replaceAll("\\s", "");
    for (String block : blocks(GUIDE, "java")) {
      assertTrue(
          WHOLE_FILE.matcher(block).find() || source.contains(block.replaceAll("\\s", "")), block);
    }
  }

  @Test
  void eachCommandWorks() throws IOException {
    saveWholeFiles();
    for (String command : blocks(GUIDE, "sh")) {
      Stream<String> words = Stream.of(command.replaceAll("[\\\\']", "").strip().split("\\s+"));
      Run.jzfirrtl(words.skip(1).map(this::resolved).toArray()).succeeds();
    }
    assertTrue(Files.readString(folder.resolve("depths.txt")).matches("Gcd [2-9]\n"));
  }

  private Object resolved(String word) {
    if (word.startsWith("examples/")) {
      return Tools.ROOT.resolve(word);
    }
    return word.contains(".") ? folder.resolve(word) : word;
  }

  @Test
  void theTestOfAPassPasses() throws IOException, ReflectiveOperationException {
    saveWholeFiles();
    compiledClass("NoPrintsTest")
        .getMethod("main", String[].class)
        .invoke(null, (Object) new String[0]);
  }

  @Test
  void theBuildersTimerCounts() throws IOException, ReflectiveOperationException {
    saveWholeFiles();
    Files.writeString(
        folder.resolve("Page.java"),
        """
        import java.util.Map;
        import jzfirrtl.builder.*;
        import jzfirrtl.compiler.Compiler;
        import jzfirrtl.compiler.Input;
        import jzfirrtl.ir.Circuit;
        public class Page {
          public static Circuit build() { ModuleBuilder m; %s m = new ModuleBuilder(); %s return circuit; }
        }
        """
            .formatted(blocks("builder.md", "java").toArray()));
    Simulator timer = Simulator.of((Circuit) compiledClass("Page").getMethod("build").invoke(null));
    assertEquals(0, timer.poke("run", 1).step(8).peekLong("done"));
    assertEquals(0, timer.poke("run", 0).step(5).peekLong("done"));
    assertEquals(1, timer.poke("run", 1).step().peekLong("done"));
    assertEquals(0, timer.step().peekLong("done"));
  }
}
