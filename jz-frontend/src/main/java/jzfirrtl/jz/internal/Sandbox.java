package jzfirrtl.jz.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import org.jspecify.annotations.Nullable;

/** Decides which files a source may name. What counts is where a path leads after every link. */
final class Sandbox {
  private final JzOptions options;
  private final Reporter reporter;
  private final List<Path> roots = new ArrayList<>();

  /** Text that is in no file has no folder of its own, so only the given roots are open to it. */
  Sandbox(@Nullable Path inputFolder, JzOptions options, Reporter reporter) {
    this.options = options;
    this.reporter = reporter;
    if (inputFolder != null) {
      roots.add(real(inputFolder));
    }
    options.sandboxRoots().forEach(root -> roots.add(real(root)));
  }

  /** Returns the file that a source in the folder names, or refuses it. */
  Path resolve(Path folder, String written, Location at) {
    boolean hasDrive =
        written.length() > 1 && written.charAt(1) == ':' && Character.isLetter(written.charAt(0));
    if (!options.allowsAbsolutePaths()
        && (written.startsWith("/") || written.startsWith("\\") || hasDrive)) {
      throw reporter.refuse(SyntaxRule.PATH_ABSOLUTE_FORBIDDEN, at, written);
    }
    if (!options.allowsTraversal() && ("/" + written.replace('\\', '/') + "/").contains("/../")) {
      throw reporter.refuse(SyntaxRule.PATH_TRAVERSAL_FORBIDDEN, at, written);
    }
    Path file;
    try {
      file = folder.resolve(written);
    } catch (java.nio.file.InvalidPathException invalid) {
      throw reporter.refuse(SyntaxRule.PATH_INVALID, at, written);
    }
    if (!isInside(real(file))) {
      throw reporter.refuse(
          isInside(real(folder).resolve(written).normalize())
              ? SyntaxRule.PATH_SYMLINK_ESCAPE
              : SyntaxRule.PATH_OUTSIDE_SANDBOX,
          at,
          written);
    }
    return file;
  }

  private boolean isInside(Path real) {
    return roots.stream().anyMatch(real::startsWith);
  }

  /** Follows links as far as the path exists, so that no answer tells what lies outside. */
  static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException missing) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent).resolve(absolute.getFileName()).normalize();
    }
  }
}
