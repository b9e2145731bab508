package jzfirrtl.jz.internal.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.jz.internal.rule.ProjectRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.syntax.JzParser.AttributedContext;
import jzfirrtl.jz.internal.syntax.JzParser.BlackboxContext;
import jzfirrtl.jz.internal.syntax.JzParser.BoardPinContext;
import jzfirrtl.jz.internal.syntax.JzParser.BusDefinitionContext;
import jzfirrtl.jz.internal.syntax.JzParser.BusSignalContext;
import jzfirrtl.jz.internal.syntax.JzParser.CheckContext;
import jzfirrtl.jz.internal.syntax.JzParser.ClocksContext;
import jzfirrtl.jz.internal.syntax.JzParser.ConfigContext;
import jzfirrtl.jz.internal.syntax.JzParser.FileContext;
import jzfirrtl.jz.internal.syntax.JzParser.FileItemContext;
import jzfirrtl.jz.internal.syntax.JzParser.GeneratorContext;
import jzfirrtl.jz.internal.syntax.JzParser.GeneratorPortContext;
import jzfirrtl.jz.internal.syntax.JzParser.GeneratorsContext;
import jzfirrtl.jz.internal.syntax.JzParser.GlobalContext;
import jzfirrtl.jz.internal.syntax.JzParser.ImportFileContext;
import jzfirrtl.jz.internal.syntax.JzParser.LegContext;
import jzfirrtl.jz.internal.syntax.JzParser.MapContext;
import jzfirrtl.jz.internal.syntax.JzParser.MappingContext;
import jzfirrtl.jz.internal.syntax.JzParser.ModuleContext;
import jzfirrtl.jz.internal.syntax.JzParser.ModuleItemContext;
import jzfirrtl.jz.internal.syntax.JzParser.PinsContext;
import jzfirrtl.jz.internal.syntax.JzParser.ProjectContext;
import jzfirrtl.jz.internal.syntax.JzParser.ProjectItemContext;
import jzfirrtl.jz.internal.syntax.JzParser.TemplateContext;
import jzfirrtl.jz.internal.syntax.JzParser.TopContext;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Builds a file and its project from the parse tree. */
final class FileBuilder {
  private final ExpressionBuilder build;
  private final Source source;
  private final Reporter reporter;
  private final ItemBuilder items;
  private final FileSyntax file = new FileSyntax();

  FileBuilder(ExpressionBuilder build, Source source, Reporter reporter) {
    this.build = build;
    this.source = source;
    this.reporter = reporter;
    this.items = new ItemBuilder(build, reporter);
  }

  FileSyntax file(FileContext context) {
    for (FileItemContext item : context.fileItem()) {
      definition(item.getChild(0), false);
    }
    return file;
  }

  private void definition(Object node, boolean isInProject) {
    if (node instanceof ModuleContext module) {
      module(module, module.ID(), module.moduleItem());
    } else if (node instanceof BlackboxContext blackbox) {
      module(blackbox, blackbox.ID(), blackbox.moduleItem());
    } else if (node instanceof ProjectContext project) {
      file.projects().add(project(project));
    } else if (node instanceof GlobalContext global) {
      file.globals()
          .add(
              new FileSyntax.Global(
                  build.declared(global.ID().getSymbol()),
                  build.settings(global.setting(), true),
                  build.at(global)));
    } else if (node instanceof TemplateContext template) {
      file.templates().add(items.template(template));
    } else if (node instanceof ImportFileContext imported) {
      file.imports()
          .add(
              new FileSyntax.Import(
                  build.string(imported.STRING().getSymbol()), isInProject, build.at(imported)));
    }
  }

  private void module(ParserRuleContext context, TerminalNode name, List<ModuleItemContext> body) {
    file.modules()
        .add(
            new ModuleSyntax(
                build.declared(name.getSymbol()),
                context instanceof BlackboxContext,
                new ItemBuilder(build, reporter).items(body),
                source,
                build.at(context)));
  }

  private ProjectSyntax project(ProjectContext context) {
    String name = context.ID() == null ? "" : build.declared(context.ID().getSymbol());
    ProjectSyntax project =
        new ProjectSyntax(name, build.attributes(context.attributeList()), build.at(context));
    boolean pastImports = false;
    boolean hasConfig = false;
    for (ProjectItemContext item : context.projectItem()) {
      if (item.importFile() != null && pastImports) {
        reporter.report(SyntaxRule.IMPORT_NOT_AT_PROJECT_TOP, build.at(item));
      }
      if (item.config() != null && hasConfig) {
        reporter.report(ProjectRule.CONFIG_MULTIPLE_BLOCKS, build.at(item));
      }
      pastImports |= item.importFile() == null;
      hasConfig |= item.config() != null;
      projectItem(item.getChild(0), project);
    }
    return project;
  }

  private void projectItem(Object node, ProjectSyntax project) {
    if (node instanceof ConfigContext config) {
      project.config().addAll(build.settings(config.setting(), true));
    } else if (node instanceof ClocksContext clocks) {
      attributed(clocks.attributed(), Direction.IN, project.clocks());
    } else if (node instanceof PinsContext pins) {
      attributed(
          pins.attributed(),
          Direction.valueOf(pins.getStart().getText().replace("_PINS", "")),
          project.pins());
    } else if (node instanceof MapContext map) {
      map.mapping().forEach(entry -> project.map().add(mapping(entry)));
    } else if (node instanceof GeneratorsContext generators) {
      generators.generator().forEach(unit -> project.generators().add(generator(unit)));
    } else if (node instanceof BusDefinitionContext bus) {
      project.buses().add(bus(bus));
    } else if (node instanceof TopContext top) {
      project.tops().add(items.instance("", top.ID().getText(), null, top.bindings()));
    } else if (node instanceof CheckContext check) {
      project.checks().add(items.check(check));
    } else {
      definition(node, true);
    }
  }

  private void attributed(
      List<AttributedContext> entries, Direction direction, List<ProjectSyntax.Attributed> out) {
    for (AttributedContext entry : entries) {
      out.add(
          new ProjectSyntax.Attributed(
              build.declared(entry.getStart()),
              direction,
              build.size(entry.size()),
              build.settings(entry.setting(), false),
              build.at(entry)));
    }
  }

  private ProjectSyntax.Mapping mapping(MappingContext entry) {
    Map<String, String> boardPins = new LinkedHashMap<>();
    if (entry.boardPin() != null) {
      boardPins.put("", boardPin(entry.boardPin()));
    }
    for (LegContext leg : entry.leg()) {
      boardPins.put(leg.ID().getText().toUpperCase(Locale.ROOT), boardPin(leg.boardPin()));
    }
    return new ProjectSyntax.Mapping(
        entry.ID().getText(), build.size(entry.size()), boardPins, build.at(entry));
  }

  private String boardPin(BoardPinContext context) {
    if (context.getChildCount() == 0) {
      return "";
    }
    Token first = context.getStart();
    return context.getChildCount() == 1 && first.getType() == JzLexer.STRING
        ? build.string(first)
        : source.text(
            first.getStartIndex(),
            Math.max(first.getStopIndex(), context.getStop().getStopIndex()) + 1);
  }

  private ProjectSyntax.Generator generator(GeneratorContext unit) {
    List<ProjectSyntax.GeneratorPort> ports = new ArrayList<>();
    for (GeneratorPortContext port : unit.generatorPort()) {
      Location at = build.at(port);
      String word = port.ID().getText();
      Expression signal = build.optional(port.expression());
      String keyword = port.getStart().getText();
      // With one word only, that word is the signal and the selector is the usual one.
      String selector = signal != null ? word : keyword.equals("IN") ? "REF_CLK" : "BASE";
      ports.add(
          new ProjectSyntax.GeneratorPort(
              keyword, selector, signal != null ? signal : new Expression.Name(word, at), at));
    }
    List<Setting> parameters = new ArrayList<>();
    for (ConfigContext config : unit.config()) {
      parameters.addAll(build.settings(config.setting(), false));
    }
    return new ProjectSyntax.Generator(unit.ID().getText(), ports, parameters, build.at(unit));
  }

  private ProjectSyntax.BusEntry bus(BusDefinitionContext bus) {
    List<Item.PortEntry> signals = new ArrayList<>();
    for (BusSignalContext signal : bus.busSignal()) {
      Direction direction = Direction.INOUT;
      if (signal.IN() != null || signal.OUT() != null) {
        direction = Direction.valueOf(signal.getStart().getText());
      } else if (signal.INOUT() == null) {
        reporter.report(ProjectRule.BUS_DEF_INVALID_DIR, build.at(signal));
      }
      signals.add(
          new Item.PortEntry(
              build.declared(signal.name),
              new Item.PortKind(direction, null, "", build.size(signal.size())),
              build.at(signal)));
    }
    return new ProjectSyntax.BusEntry(build.declared(bus.ID().getSymbol()), signals, build.at(bus));
  }
}
