package jzfirrtl.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher in a checkout of its own, where a script stands in for Maven. */
class LauncherTest {
  private static final Path JAR = Tools.ROOT.resolve("compiler/target/jzfirrtl.jar");

  @TempDir Path folder;
  private Path checkout;
  private Path source;

  @BeforeEach
  void makeCheckout() throws IOException {
    checkout = folder.resolve("my checkout");
    source = write("my checkout/compiler/src/main/A.java", "one");
    write("my checkout/pom.xml", "");
    write("my checkout/compiler/pom.xml", "");
    Files.createDirectories(checkout.resolve("bin"));
    for (String script : List.of("jzfirrtl", "bin/jzfirrtl-java")) {
      Files.copy(
          Tools.ROOT.resolve(script), checkout.resolve(script), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/jzfirrtl"));
  }

  @Test
  void buildsOnceAndAgainOnlyWhenTheSourcesChange() throws IOException {
    maven("sleep 1; touch compiler/target/jzfirrtl.jar");
    write("tools/java", "#!/bin/sh\necho ran\n").toFile().setExecutable(true);
    assertEquals("ran\n".repeat(3), shell("JAVA_HOME=; ./link & ./link & ./link; wait").out());
    assertEquals(1, builds());
    Files.setLastModifiedTime(source, FileTime.fromMillis(System.currentTimeMillis() + 60_000));
    shell("JAVA_HOME= ./link").succeeds();
    assertEquals(1, builds());
    Files.delete(source);
    shell("JAVA_HOME= ./link").succeeds();
    assertEquals(2, builds());
  }

  @Test
  void aFailedBuildRunsNothingAndIsTriedAgain() throws IOException {
    maven("echo 'A.java is wrong'; exit 1");
    assertEquals("", shell("./link").endsWith(3, "A.java is wrong", "the build failed").out());
    shell("./link").endsWith(3);
    assertEquals(2, builds());
  }

  @Test
  void startsFromItsArchiveInAnyLocaleAndWithoutALibraryThatItDoesNotNeed() throws IOException {
    assumeTrue(Files.exists(JAR), "the jar is made by 'mvn package'");
    // Java 17 archives no class from a path that has a space.
    checkout = Files.move(checkout, folder.resolve("checkout"));
    shell("ln -sf checkout/jzfirrtl link").succeeds();
    maven("cp '" + JAR + "' compiler/target/");
    write("top.fir", Samples.INVERTER);
    String accented = "name=$(printf 'caf\\303\\251.fir'); cp top.fir $name; LC_ALL=C ./link $name";
    assertEquals(Run.jzfirrtl(folder.resolve("top.fir")).out(), shell(accented).succeeds().out());
    shell("JZFIRRTL_OPTS=-Xlog:class+load:file=loaded ./link top.fir -o top.sv").succeeds();
    String loaded = Files.readString(folder.resolve("loaded"));
    assertTrue(loaded.contains("cli.Main source: shared objects file"));
    assertFalse(loaded.contains("picocli") || loaded.contains("jackson"));
    Path archive = checkout.resolve("target/launcher/jzfirrtl.jsa");
    Files.delete(archive);
    Files.writeString(archive, "damaged");
    Run run = shell("JZFIRRTL_OPTS='-Xmx64m -XX:+UseParallelGC' ./link top.fir");
    assertEquals(Files.readString(folder.resolve("top.sv")), run.succeeds().out());
  }

  private void maven(String commands) throws IOException {
    String script = "#!/bin/sh\necho >>../builds; mkdir -p compiler/target\n" + commands + "\n";
    write("tools/mvn", script).toFile().setExecutable(true);
  }

  private long builds() throws IOException {
    return Files.size(folder.resolve("builds"));
  }

  private Run shell(String script) {
    return Tools.run(folder, List.of("sh", "-c", "PATH=$PWD/tools:$PATH; " + script));
  }

  private Path write(String path, String text) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    return Files.writeString(folder.resolve(path), text);
  }
}
