package jzfirrtl.compiler.internal.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import jzfirrtl.compiler.internal.output.OutputRule;

/** Writes what an output depends on, as make and ninja read it. */
final class Depfile {
  private Depfile() {}

  /** Each file is also a target without a recipe, so that deleting one does not stop make. */
  static String text(Path target, List<Path> filesRead) {
    StringBuilder text = new StringBuilder(escaped(target)).append(':');
    for (Path path : filesRead) {
      text.append(" \\\n  ").append(escaped(path));
    }
    text.append('\n');
    for (Path path : filesRead) {
      text.append(escaped(path)).append(":\n");
    }
    return text.toString();
  }

  private static String escaped(Path path) {
    String name = path.toString().replace(File.separatorChar, '/');
    if (name.chars().anyMatch(c -> c < ' ' || c == ';' || c == '|')) {
      throw OutputRule.OUTPUT_UNWRITABLE.fault("--depfile", "make cannot name '" + name + "'");
    }
    return name.replace("$", "$$").replace(" ", "\\ ").replace("#", "\\#").replace(":", "\\:");
  }
}
