package jzfirrtl.jz.internal.syntax;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.syntax.JzParser.BindingContext;
import jzfirrtl.jz.internal.syntax.JzParser.BindingsContext;
import jzfirrtl.jz.internal.syntax.JzParser.CheckContext;
import jzfirrtl.jz.internal.syntax.JzParser.CrossingContext;
import jzfirrtl.jz.internal.syntax.JzParser.DeclarationContext;
import jzfirrtl.jz.internal.syntax.JzParser.DeclarationsContext;
import jzfirrtl.jz.internal.syntax.JzParser.GuardContext;
import jzfirrtl.jz.internal.syntax.JzParser.InstanceContext;
import jzfirrtl.jz.internal.syntax.JzParser.LogicContext;
import jzfirrtl.jz.internal.syntax.JzParser.MemoriesContext;
import jzfirrtl.jz.internal.syntax.JzParser.MemoryContext;
import jzfirrtl.jz.internal.syntax.JzParser.MemoryPortContext;
import jzfirrtl.jz.internal.syntax.JzParser.ModuleItemContext;
import jzfirrtl.jz.internal.syntax.JzParser.OverridesContext;
import jzfirrtl.jz.internal.syntax.JzParser.PortContext;
import jzfirrtl.jz.internal.syntax.JzParser.PortKindContext;
import jzfirrtl.jz.internal.syntax.JzParser.SizeContext;
import jzfirrtl.jz.internal.syntax.JzParser.TemplateContext;
import jzfirrtl.jz.internal.syntax.JzParser.TopContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Builds the items of one module from the parse tree. */
final class ItemBuilder {
  private final ExpressionBuilder build;
  private final Reporter reporter;
  private final List<Item> items = new ArrayList<>();
  private @Nullable Expression condition;
  private boolean outcome;

  ItemBuilder(ExpressionBuilder build, Reporter reporter) {
    this.build = build;
    this.reporter = reporter;
  }

  List<Item> items(List<ModuleItemContext> contexts) {
    for (ModuleItemContext context : contexts) {
      visit(context.getChild(0));
    }
    return items;
  }

  private void visit(Object node) {
    if (node instanceof GuardContext guard) {
      guard(guard);
    } else if (node instanceof DeclarationsContext block) {
      block.children.forEach(this::visit);
    } else if (node instanceof MemoriesContext block) {
      block.children.forEach(this::visit);
    } else if (node instanceof DeclarationContext entry) {
      declaration(entry);
    } else if (node instanceof PortContext port) {
      for (TerminalNode name : port.ID()) {
        add(
            new Item.PortEntry(
                build.declared(name.getSymbol()),
                portKind(port.portKind()),
                build.at(name.getSymbol())));
      }
    } else if (node instanceof CrossingContext crossing) {
      add(crossing(crossing));
    } else if (node instanceof MemoryContext memory) {
      add(memory(memory));
    } else if (node instanceof LogicContext logic) {
      List<Statement> body =
          new StatementBuilder(build, reporter).statements(logic.block().statement());
      add(
          new Item.Logic(
              logic.SYNCHRONOUS() != null,
              build.attributes(logic.attributeList()),
              body,
              build.at(logic)));
    } else if (node instanceof InstanceContext instance) {
      if (instance.size().size() > 1) {
        reporter.report(ModuleRule.INSTANCE_ARRAY_MULTI_DIMENSIONAL, build.at(instance));
      }
      Expression count = instance.size().isEmpty() ? null : required(instance.size(0));
      add(
          instance(
              build.declared(instance.ID(0).getSymbol()),
              instance.ID(1).getText(),
              count,
              instance.bindings()));
    } else if (node instanceof TemplateContext template) {
      add(template(template));
    } else if (node instanceof CheckContext check) {
      add(check(check));
    }
  }

  private void guard(GuardContext guard) {
    outcome = guard.AT_FEATURE() != null;
    if (guard.AT_ELSE() == null) {
      condition = build.optional(guard.expression());
    }
    if (outcome) {
      // An empty block, so that the condition is checked even if it guards nothing.
      add(new Item.Logic(false, List.of(), List.of(), build.at(guard)));
    }
  }

  private void add(Item item) {
    items.add(condition == null ? item : new Item.Guarded(condition, outcome, item, item.at()));
  }

  private void declaration(DeclarationContext entry) {
    if (entry.guard() != null) {
      guard(entry.guard());
      return;
    }
    int block = entry.getParent().getStart().getType();
    String name = build.declared(entry.name);
    Location at = build.at(entry);
    List<Expression> values = build.expressions(entry.expression());
    Expression width =
        entry.size().isEmpty() ? new Expression.Bare(BigInteger.ZERO, at) : required(entry.size(0));
    int sizes = entry.size().size();
    if (sizes > 1 && (block == JzLexer.WIRE || block == JzLexer.REGISTER)) {
      reporter.report(
          block == JzLexer.WIRE
              ? ModuleRule.WIRE_MULTI_DIMENSIONAL
              : ModuleRule.REG_MULTI_DIMENSIONAL,
          at);
      sizes = 1;
    }
    boolean isPlain = sizes <= 1 && entry.type == null;
    if (block == JzLexer.CONST && isPlain && sizes == 0 && values.size() == 1) {
      add(new Item.Constant(name, values.get(0), at));
    } else if (block == JzLexer.WIRE && isPlain && values.isEmpty()) {
      add(new Item.WireEntry(name, width, at));
    } else if (block == JzLexer.REGISTER && isPlain && values.size() <= 1) {
      add(new Item.RegisterEntry(name, width, values.isEmpty() ? null : values.get(0), at));
    } else if (block == JzLexer.LATCH && sizes <= 1 && values.isEmpty()) {
      add(new Item.LatchEntry(name, width, entry.type == null ? "" : entry.type.getText(), at));
    } else if (block == JzLexer.MUX
        && isPlain
        && (sizes == 0 ? !values.isEmpty() : values.size() == 1)) {
      add(new Item.MuxEntry(name, sizes == 0 ? null : width, values, at));
    } else {
      reporter.report(
          SyntaxRule.SYNTAX_ERROR,
          at,
          "this is not how an entry of " + entry.getParent().getStart().getText() + " is written");
    }
  }

  /** Empty brackets stand for zero, which every size then refuses under its own rule. */
  private Expression required(SizeContext size) {
    return Objects.requireNonNullElse(
        build.size(size), new Expression.Bare(BigInteger.ZERO, build.at(size)));
  }

  private Item.PortKind portKind(PortKindContext kind) {
    if (kind.BUS() == null) {
      return new Item.PortKind(
          Direction.valueOf(kind.getStart().getText()), null, "", build.size(kind.size()));
    }
    return new Item.PortKind(
        Direction.INOUT,
        kind.bus.getText(),
        kind.role.getText(),
        kind.size() == null ? null : required(kind.size()));
  }

  private Item crossing(CrossingContext entry) {
    Expression source =
        entry.braces() != null
            ? build.braces(entry.braces())
            : build.suffixed(
                new Expression.Name(entry.source.getText(), build.at(entry.source)),
                entry.suffix());
    return new Item.CrossingEntry(
        build.declared(entry.view),
        entry.kind.getText(),
        entry.size() == null ? null : required(entry.size()),
        source,
        build.expression(entry.expression(0)),
        build.expression(entry.expression(1)),
        build.at(entry));
  }

  private Item memory(MemoryContext entry) {
    List<Item.MemoryPortEntry> ports = new ArrayList<>();
    for (MemoryPortContext port : entry.memoryPort()) {
      List<String> words = new ArrayList<>();
      for (Token word : port.kinds) {
        words.add(word.getText());
      }
      ports.add(
          new Item.MemoryPortEntry(
              build.declared(port.name),
              Direction.valueOf(port.getStart().getText()),
              words,
              build.settings(port.setting(), false),
              build.at(port)));
    }
    List<Setting> attributes =
        build.attributes(((MemoriesContext) entry.getParent()).attributeList());
    return new Item.MemoryEntry(
        build.declared(entry.getStart()),
        attributes,
        required(entry.size(0)),
        required(entry.size(1)),
        build.optional(entry.fill),
        build.optional(entry.path),
        ports,
        build.at(entry));
  }

  Item.New instance(String name, String module, @Nullable Expression count, BindingsContext body) {
    List<Setting> overrides = new ArrayList<>();
    for (OverridesContext block : body.overrides()) {
      overrides.addAll(build.settings(block.setting(), false));
    }
    List<Item.Binding> bindings = new ArrayList<>();
    for (BindingContext binding : body.binding()) {
      Expression value = build.optional(binding.expression());
      bindings.add(
          new Item.Binding(
              build.declared(binding.ID().getSymbol()),
              portKind(binding.portKind()),
              StatementBuilder.extension(binding.EXTENSION()),
              value == null || value.isName("_") ? null : value,
              build.at(binding)));
    }
    return new Item.New(
        name,
        module,
        count,
        overrides,
        bindings,
        body.getParent() instanceof TopContext,
        build.at(body.getParent()));
  }

  Item.Template template(TemplateContext template) {
    List<String> names = new ArrayList<>();
    for (TerminalNode name : template.ID()) {
      names.add(build.declared(name.getSymbol()));
    }
    StatementBuilder statements = new StatementBuilder(build, reporter);
    List<Statement> body = statements.statements(template.statement());
    return new Item.Template(
        names.get(0),
        names.subList(1, names.size()),
        statements.scratches(),
        body,
        build.at(template));
  }

  Item.Check check(CheckContext check) {
    return new Item.Check(
        build.expression(check.expression()),
        build.string(check.STRING().getSymbol()),
        build.at(check));
  }
}
