package jzfirrtl.tests.jz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SandboxTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private Path romOf(String path) throws IOException {
    write("outside/words.hex", "1 2");
    return write(
        "design/rom.jz",
        Jz.module(
            "IN [1] a; OUT [4] y;",
            "MEM { rom [4] [2] = @file(\""
                + path
                + "\") { OUT p ASYNC; }; } ASYNCHRONOUS { y <= rom.p[a]; }"));
  }

  @Test
  void eachOptionOpensOnlyItsOwnDoor() throws IOException {
    Path outside = folder.resolve("outside");
    Path relative = romOf("../outside/words.hex");
    Run.jzfirrtl(relative, "--sandbox-root", outside).endsWith(1, "PATH_TRAVERSAL_FORBIDDEN");
    Run.jzfirrtl(relative, "--allow-traversal").endsWith(1, "PATH_OUTSIDE_SANDBOX");
    Run.jzfirrtl(relative, "--allow-traversal", "--sandbox-root", outside).succeeds();
    Path absolute = romOf(outside.resolve("words.hex").toString());
    Run.jzfirrtl(absolute, "--sandbox-root", outside).endsWith(1, "PATH_ABSOLUTE_FORBIDDEN");
    Run.jzfirrtl(absolute, "--allow-absolute-paths").endsWith(1, "PATH_OUTSIDE_SANDBOX");
    Run.jzfirrtl(absolute, "--allow-absolute-paths", "--sandbox-root", outside).succeeds();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"link/words.hex", "link/missing.hex", "word.hex", "link/../outside/words.hex"})
  void aLinkDoesNotLeadOut(String path) throws IOException {
    Path design = romOf(path);
    Files.createSymbolicLink(folder.resolve("design/link"), folder.resolve("outside"));
    Files.createSymbolicLink(
        folder.resolve("design/word.hex"), folder.resolve("outside/words.hex"));
    Run.jzfirrtl(design, "--allow-traversal").endsWith(1, "PATH_SYMLINK_ESCAPE");
  }

  @Test
  void anImportedProjectIsReportedAtItsImport() throws IOException {
    write("other.jz", "@project q @endproj");
    Path project = write("p.jz", "@project p\n@import \"other.jz\"\n@endproj");
    Design.file(project).compile().refuses("IMPORT_FILE_HAS_PROJECT", 2);
  }

  @Test
  void pathsStartAtTheFileThatHasThemAndReachTheDepfile() throws IOException {
    romOf("words.hex");
    write("design/words.hex", "3 4");
    Path project =
        write(
            "p.jz",
            "@project p @import \"design/rom.jz\" @top m { IN [1] a = _; OUT [4] y = _; } @endproj");
    Run.jzfirrtl(project, "-o", folder.resolve("p.sv"), "--depfile", folder.resolve("p.d"))
        .succeeds();
    String dependencies = Files.readString(folder.resolve("p.d"));
    assertTrue(
        dependencies.contains("design/rom.jz") && dependencies.contains("design/words.hex"),
        dependencies);
  }

  @Test
  void anImportCycleIsRefused() throws IOException {
    write("a.jz", "@import \"b.jz\"");
    write("b.jz", "@import \"./a.jz\"");
    Run.jzfirrtl(write("p.jz", "@project p @import \"a.jz\" @endproj"))
        .endsWith(1, "IMPORT_FILE_MULTIPLE_TIMES");
  }
}
