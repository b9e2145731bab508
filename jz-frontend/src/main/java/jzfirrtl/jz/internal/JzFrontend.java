package jzfirrtl.jz.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.diagnostic.internal.SourceFiles;
import jzfirrtl.ir.Circuit;
import jzfirrtl.jz.internal.board.Board;
import jzfirrtl.jz.internal.elaborate.Design;
import jzfirrtl.jz.internal.lower.Lowering;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.ProjectRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.StrictRule;
import jzfirrtl.jz.internal.syntax.FileSyntax;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.ModuleSyntax;
import jzfirrtl.jz.internal.syntax.ProjectSyntax;
import org.jspecify.annotations.Nullable;

/** Compiles JZ-HDL to the IR: parses, elaborates, checks and lowers. Call it on a large stack. */
public final class JzFrontend {
  /** A circuit, and the board of its project if the circuit is that project's wrapper. */
  public record Result(Circuit circuit, @Nullable Board board) {}

  private final Source input;
  private final boolean isLinked;
  private final Reporter reporter = new Reporter();
  private final List<Netlist> roots = new ArrayList<>();
  private @Nullable Board board;

  private JzFrontend(Source input, boolean isLinked) {
    this.isLinked = isLinked;
    this.input = input;
  }

  /**
   * Returns the result, or nothing once an error has been reported.
   *
   * @param path null if the text is in no file
   * @param top the module to compile without the project's wrapper, if one is chosen
   * @param isLinked whether there are other inputs, which may hold the top and use these modules
   */
  public static Optional<Result> compile(
      Source input,
      @Nullable Path path,
      @Nullable String top,
      boolean isLinked,
      JzOptions options,
      SourceFiles files,
      Diagnostics diagnostics) {
    JzFrontend run = new JzFrontend(input, isLinked);
    try {
      run.reporter.attempt(
          () -> {
            Sources sources = new Sources(input, path, options, files, run.reporter);
            FileSyntax syntax = sources.read(input);
            run.elaborate(
                syntax, new Design(syntax, options.idleLevel(), sources, run.reporter), top);
          });
    } finally {
      run.reporter.messages().forEach(diagnostics::report);
    }
    if (diagnostics.hasErrors()) {
      return Optional.empty();
    }
    Board board = run.board;
    return Optional.of(
        new Result(Lowering.lower(run.roots, board == null ? Map.of() : board.standIns()), board));
  }

  private void elaborate(FileSyntax syntax, Design design, @Nullable String top) {
    ProjectSyntax project = syntax.projects().isEmpty() ? null : syntax.projects().get(0);
    List<Item.New> tops = project == null ? List.of() : project.tops();
    Board pins = project == null ? null : new Board(project, design, reporter);
    List<ModuleSyntax> unused = uninstantiated(syntax, tops);
    ModuleSyntax named = top == null ? null : design.find(top);
    ModuleSyntax chosen = named == null || named.isBlackbox() ? null : named;
    if (chosen != null) {
      roots.add(design.root(chosen));
    }
    if (pins != null && !tops.isEmpty()) {
      tops.stream()
          .skip(1)
          .forEach(other -> reporter.report(ProjectRule.PROJECT_MULTIPLE_TOPS, other.at()));
      Netlist wrapper = pins.wrapper(tops.get(0));
      if (chosen == null && (top == null || isLinked || top.equals(Lowering.WRAPPER))) {
        roots.add(wrapper);
        board = pins;
      }
      if (top == null && !isLinked) {
        unused.forEach(
            module -> reporter.report(ModuleRule.WARN_UNUSED_MODULE, module.at(), module.name()));
      }
    } else if (top == null && !isLinked && !unused.isEmpty()) {
      reporter.report(
          StrictRule.PROJECT_MISSING_TOP_MODULE,
          project == null ? unused.get(0).at() : project.at(),
          unused.get(0).name());
    }
    if (isLinked || (top == null && tops.isEmpty())) {
      unused.stream()
          .filter(module -> !module.name().equals(top))
          .forEach(module -> roots.add(design.root(module)));
    }
    design.checkUnused();
    if (roots.isEmpty()) {
      reporter.report(
          ProjectRule.TOP_NOT_FOUND,
          input.at(0),
          top == null ? "that could be the top" : "named '" + top + "'");
    }
  }

  private static List<ModuleSyntax> uninstantiated(FileSyntax syntax, List<Item.New> tops) {
    Set<String> used = new HashSet<>();
    tops.forEach(top -> used.add(top.module()));
    for (ModuleSyntax module : syntax.modules()) {
      for (Item item : module.items()) {
        if (item.unguarded() instanceof Item.New instance
            && !instance.module().equals(module.name())) {
          used.add(instance.module());
        }
      }
    }
    return syntax.modules().stream()
        .filter(module -> !module.isBlackbox() && used.add(module.name()))
        .toList();
  }
}
