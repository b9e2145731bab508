package jzfirrtl.tests.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import jzfirrtl.compiler.internal.cli.Main;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PassPathTest {
  private static final Path GCD = Tools.ROOT.resolve("examples/gcd.fir");
  private static final String CLASS_PATH = System.getProperty("java.class.path");
  private static final String UNCHANGED = "return module;";

  @TempDir Path folder;

  /** The body of its run method is line 7. */
  private Path source(String className, String members, String body) throws IOException {
    String text =
        """
        package lab;
        import jzfirrtl.ir.*;
        public class %s implements jzfirrtl.pass.ModulePass { %s
          public String name() { return "%s"; }
          public String help() { return "the help of " + name(); }
          public ModuleDef run(ModuleDef module, jzfirrtl.pass.PassContext context) {
            %s
          }
        }
        """
            .formatted(className, members, className.toLowerCase(Locale.ROOT), body);
    return Files.writeString(folder.resolve(className + ".java"), text);
  }

  private Path classes(Path... sources) {
    Path classes = folder.resolve("the classes");
    List<String> words = new ArrayList<>(List.of("-cp", CLASS_PATH, "-d", classes.toString()));
    Stream.of(sources).forEach(source -> words.add(source.toString()));
    tool("javac", words.toArray(String[]::new));
    return classes;
  }

  private Path jar(Path classes) {
    Path jar = folder.resolve("my passes.jar");
    tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static void tool(String name, String... words) {
    assertEquals(0, ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words));
  }

  private static Run compile(Path passPath, String pass) {
    return Run.jzfirrtl(GCD, "--pass-path", passPath, "--passes", pass + ",default");
  }

  @Test
  void aSourceAFolderAndAJarGiveTheSamePass() throws IOException {
    Path source =
        source(
            "Mark",
            "",
            "return module.withAnnotations(java.util.List.of(new Annotation("
                + "Annotations.DOC_STRING, java.util.Map.of(\"description\", \"marked\"), null)));");
    Path classes = classes(source);
    for (Path path : List.of(source, folder, classes, jar(classes))) {
      assertTrue(compile(path, "mark").succeeds().out().contains("// marked"), path.toString());
    }
  }

  @Test
  void aServiceFileChoosesThePasses() throws IOException {
    Path classes = classes(source("One", "", UNCHANGED), source("Two", "Two(int x) {}", UNCHANGED));
    compile(classes, "one").endsWith(1, "lab.Two", "a constructor without parameters");
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("jzfirrtl.pass.Pass"), "# chosen\nlab.One\n");
    String listing = Run.jzfirrtl("--pass-path", jar(classes), "--passes").succeeds().out();
    assertTrue(listing.contains("the help of one") && !listing.contains("the help of two"));
  }

  @Test
  void aSourceMayUseALibraryOnAnotherPath() throws IOException {
    Path helper =
        Files.writeString(
            folder.resolve("Helper.java"),
            "package tools; public class Helper { public static <T> T same(T x) { return x; } }");
    Path library = jar(classes(helper));
    Path source = source("User", "", "return tools.Helper.same(module);");
    Run.jzfirrtl(GCD, "--pass-path", source, "--pass-path", library, "--passes", "user").succeeds();
    compile(library, "user").endsWith(1, "holds no pass");
  }

  @Test
  void javacsErrorsHaveTheirPlaceAndWords() throws IOException {
    Path source = source("Typo", "", "/* é */ return modul;");
    compile(source, "typo")
        .endsWith(
            1,
            source + ":7:20: error: cannot find symbol",
            "return modul;\n",
            "^",
            "variable modul");
  }

  @Test
  void aPassThatThrowsIsNamedWithItsLine() throws IOException {
    Path source = source("Thrower", "", "throw new IllegalStateException(\"no luck\");");
    compile(source, "thrower").endsWith(1, "'thrower'", "'Gcd'", "no luck", "Thrower.java:7");
  }

  @Test
  void aPassThatLeavesBrokenIrIsNamed() throws IOException {
    String body = "return module.withBody(module.body().subList(1, 3), module.slotCount());";
    compile(source("Cutter", "", body), "cutter").endsWith(1, "'cutter' left broken IR", "gcd.fir");
  }

  @ParameterizedTest
  @ValueSource(strings = {"static int x = 1 / Integer.parseInt(\"0\");", "int x = 1 / 0;"})
  void aPassThatCannotBeMadeIsNamed(String member) throws IOException {
    compile(source("Broken", member, UNCHANGED), "broken").endsWith(1, "lab.Broken", "by zero");
  }

  @Test
  void whatIsNoPassPathIsRefused() {
    compile(folder.resolve("Missing.java"), "x").endsWith(1, "Missing.java", "no such file");
    compile(GCD, "x").endsWith(1, "not a .java file, a jar or a folder");
    compile(folder, "x").endsWith(1, "holds no pass");
  }

  @Test
  void aJreLoadsAJarAndSaysWhyItCannotLoadASource() throws IOException {
    Path source = source("Plain", "", UNCHANGED);
    onJre(jar(classes(source))).succeeds();
    onJre(source).endsWith(1, "has no compiler", "JAVA_HOME");
  }

  private Run onJre(Path passPath) {
    String java = String.join(File.separator, System.getProperty("java.home"), "bin", "java");
    List<String> command = new ArrayList<>(List.of(java, "--limit-modules", "java.base"));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", CLASS_PATH, Main.class.getName()));
    command.addAll(List.of(GCD.toString(), "--pass-path", passPath.toString(), "--passes=plain"));
    return Tools.run(Path.of("").toAbsolutePath(), command);
  }
}
