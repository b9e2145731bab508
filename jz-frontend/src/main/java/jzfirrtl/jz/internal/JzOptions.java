package jzfirrtl.jz.internal;

import java.nio.file.Path;
import java.util.List;
import jzfirrtl.jz.internal.memoryfile.MemFormat;
import org.jspecify.annotations.Nullable;

/**
 * The choices that concern JZ-HDL.
 *
 * @param idleLevel what a released net reads as, from {@code --tristate-default}
 * @param sandboxRoots the folders that a source may read, beside that of the input
 */
public record JzOptions(
    @Nullable Boolean idleLevel,
    MemFormat memFormat,
    List<Path> sandboxRoots,
    boolean allowsTraversal,
    boolean allowsAbsolutePaths) {
  /** What holds when no option is given. */
  public static final JzOptions DEFAULT =
      new JzOptions(null, MemFormat.AUTO, List.of(), false, false);

  /** Returns these with a level for released nets. */
  public JzOptions withIdleLevel(boolean high) {
    return new JzOptions(high, memFormat, sandboxRoots, allowsTraversal, allowsAbsolutePaths);
  }

  /** Returns these with another way to read {@code .mem} files. */
  public JzOptions withMemFormat(MemFormat other) {
    return new JzOptions(idleLevel, other, sandboxRoots, allowsTraversal, allowsAbsolutePaths);
  }

  /** Returns these with another sandbox. */
  public JzOptions withSandbox(List<Path> roots, boolean traversal, boolean absolutePaths) {
    return new JzOptions(idleLevel, memFormat, roots, traversal, absolutePaths);
  }
}
