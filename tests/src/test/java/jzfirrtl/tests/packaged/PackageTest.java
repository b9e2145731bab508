package jzfirrtl.tests.packaged;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jzfirrtl.compiler.internal.cli.Release;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive that {@code mvn package} makes, unpacked far from the checkout. */
class PackageTest {
  private static final String NAME = "jzfirrtl-" + Release.NUMBER;

  @TempDir Path folder;

  @Test
  void worksReadOnlyThroughLinksInAPathWithSpaces() throws IOException {
    Path archive = Tools.ROOT.resolve("compiler/target/" + NAME + ".tar.gz");
    assumeTrue(Files.exists(archive) || Boolean.getBoolean("tools.required"), "run mvn package");
    Path place = Files.createDirectory(folder.resolve("my tools"));
    Tools.run(place, List.of("tar", "xzf", archive.toString())).succeeds();
    Path home = place.resolve(NAME);
    assertTrue(Files.readString(home.resolve("bin/jzfirrtl.bat")).contains("\r\n"));
    Tools.run(place, List.of("chmod", "-R", "a-w", NAME)).succeeds();
    try {
      for (String command : List.of("jzfirrtl", "firtool")) {
        Path target = folder.relativize(home.resolve("bin").resolve(command));
        Files.createSymbolicLink(folder.resolve(command), target);
        List<String> words =
            List.of(
                "env",
                "XDG_CACHE_HOME=" + folder.resolve("cache"),
                "JZFIRRTL_OPTS=--limit-modules=java.base",
                "./" + command,
                home.resolve("examples/gcd.fir").toString());
        assertTrue(Tools.run(folder, words).succeeds().out().contains("module Gcd("));
      }
    } finally {
      Tools.run(place, List.of("chmod", "-R", "u+w", NAME));
    }
  }
}
