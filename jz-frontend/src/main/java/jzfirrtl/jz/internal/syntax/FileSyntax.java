package jzfirrtl.jz.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Location;

/** One file as it was written. What a project imports or declares as a blackbox is listed here. */
public record FileSyntax(
    List<ModuleSyntax> modules,
    List<Global> globals,
    List<Item.Template> templates,
    List<Import> imports,
    List<ProjectSyntax> projects) {
  /** {@code @global}. */
  public record Global(String name, List<Setting> constants, Location at) {}

  /** {@code @import}. */
  public record Import(String path, boolean isInProject, Location at) {}

  /** Makes a file with nothing in it yet. */
  public FileSyntax() {
    this(
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>());
  }
}
