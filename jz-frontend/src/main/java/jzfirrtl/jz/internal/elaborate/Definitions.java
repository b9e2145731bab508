package jzfirrtl.jz.internal.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.jz.internal.rule.ProjectRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.FileSyntax;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.ModuleSyntax;
import jzfirrtl.jz.internal.syntax.ProjectSyntax;
import jzfirrtl.jz.internal.syntax.Setting;

/** What every module can see: modules, CONFIG, buses, globals and the templates of files. */
final class Definitions {
  final Map<String, ModuleSyntax> modules = new LinkedHashMap<>();
  final Map<String, Item.Template> templates = new HashMap<>();
  // In these three, a name without a value is one whose declaration was refused.
  final Map<String, Optional<Symbol.Constant>> config = new HashMap<>();
  final Map<String, Optional<Symbol.BusType>> buses = new HashMap<>();
  final Map<String, Map<String, Optional<Expression>>> globals = new HashMap<>();

  private final FileSyntax sources;
  private final Reporter reporter;

  Definitions(FileSyntax sources, Reporter reporter) {
    this.sources = sources;
    this.reporter = reporter;
    for (ModuleSyntax module : sources.modules()) {
      ModuleSyntax other = modules.putIfAbsent(module.name(), module);
      if (other != null) {
        Rule rule =
            other.isBlackbox() || module.isBlackbox()
                ? ProjectRule.BLACKBOX_NAME_DUP_IN_PROJECT
                : ProjectRule.MODULE_NAME_DUP_IN_PROJECT;
        reporter.report(
            Diagnostic.of(
                    other.source() == module.source()
                        ? rule
                        : ProjectRule.IMPORT_DUP_MODULE_OR_BLACKBOX,
                    module.at(),
                    module.name())
                .withNote(other.at(), "the other is here"));
      }
    }
  }

  boolean hasBlackboxes() {
    return modules.values().stream().anyMatch(ModuleSyntax::isBlackbox);
  }

  void evaluate(Scope scope) {
    for (FileSyntax.Global global : sources.globals()) {
      if (globals.putIfAbsent(global.name(), new HashMap<>()) != null) {
        reporter.report(ProjectRule.GLOBAL_NAMESPACE_DUPLICATE, global.at(), global.name());
      }
    }
    if (!sources.projects().isEmpty()) {
      evaluateProject(sources.projects().get(0), scope);
    }
    for (FileSyntax.Global global : sources.globals()) {
      evaluateGlobal(global, scope);
    }
    Set<String> constants = new HashSet<>();
    if (!sources.templates().isEmpty()) {
      modules.values().forEach(module -> constants.addAll(constantsOf(module)));
    }
    for (Item.Template template : sources.templates()) {
      Templates.define(template, templates, constants::contains, scope);
    }
  }

  /** Returns the name of each CONST of a module, whatever its features. */
  static Set<String> constantsOf(ModuleSyntax module) {
    Set<String> names = new HashSet<>();
    for (Item item : module.items()) {
      if (item.unguarded() instanceof Item.Constant constant) {
        names.add(constant.name());
      }
    }
    return names;
  }

  private void evaluateProject(ProjectSyntax project, Scope scope) {
    ModuleSyntax namesake = modules.get(project.name());
    if (namesake != null) {
      reporter.report(ProjectRule.PROJECT_NAME_NOT_UNIQUE, project.at(), project.name());
    }
    evaluateConfig(project.config(), scope);
    for (ProjectSyntax.BusEntry bus : project.buses()) {
      Optional<Symbol.BusType> type = reporter.result(() -> bus(bus, scope));
      if (buses.putIfAbsent(bus.name(), type) != null) {
        reporter.report(ProjectRule.BUS_DEF_DUP_NAME, bus.at(), bus.name());
      }
    }
    for (Item.Check check : project.checks()) {
      reporter.attempt(() -> scope.constants.check(check));
    }
  }

  private void evaluateConfig(List<Setting> entries, Scope scope) {
    Set<String> names = new HashSet<>();
    entries.forEach(entry -> names.add(entry.name()));
    Set<String> waiting = new HashSet<>();
    for (Setting entry : entries) {
      Expression value = qualified(entry.value(), names);
      value.walk(
          part -> {
            if (part instanceof Expression.Member member
                && member.base().isName("CONFIG")
                && names.contains(member.name())) {
              boolean isCircular =
                  member.name().equals(entry.name()) || waiting.contains(member.name());
              if (isCircular || !config.containsKey(member.name())) {
                reporter.report(
                    isCircular ? ProjectRule.CONFIG_CIRCULAR_DEP : ProjectRule.CONFIG_FORWARD_REF,
                    entry.at(),
                    member.name());
                waiting.add(entry.name());
              }
            }
          });
      Optional<Symbol.Constant> constant =
          waiting.contains(entry.name())
              ? Optional.empty()
              : reporter.result(
                  () -> scope.constants.constant(value, ProjectRule.CONFIG_INVALID_EXPR_TYPE));
      if (config.putIfAbsent(entry.name(), constant) != null) {
        reporter.report(ProjectRule.CONFIG_NAME_DUPLICATE, entry.at(), entry.name());
      }
    }
  }

  /** Inside CONFIG, an entry may be named without the prefix. */
  private static Expression qualified(Expression value, Set<String> names) {
    if (value instanceof Expression.Name name && names.contains(name.text())) {
      return new Expression.Member(
          new Expression.Name("CONFIG", name.at()), name.text(), name.at());
    }
    return value.map(part -> qualified(part, names));
  }

  private Symbol.BusType bus(ProjectSyntax.BusEntry bus, Scope scope) {
    List<Symbol.BusType.Line> lines = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (Item.PortEntry signal : bus.signals()) {
      if (names.add(signal.name())) {
        lines.add(
            new Symbol.BusType.Line(
                signal.name(), signal.kind().direction(), scope.declarations.portWidth(signal)));
      } else {
        reporter.report(ProjectRule.BUS_DEF_SIGNAL_DUP_NAME, signal.at(), signal.name());
      }
    }
    if (lines.isEmpty()) {
      throw reporter.refuse(SyntaxRule.SYNTAX_ERROR, bus.at(), "a BUS needs at least one signal");
    }
    return new Symbol.BusType(bus.name(), lines);
  }

  private void evaluateGlobal(FileSyntax.Global global, Scope scope) {
    Map<String, Optional<Expression>> values = new HashMap<>();
    for (Setting entry : global.constants()) {
      Optional<Expression> value = reporter.result(() -> globalValue(global, entry, values, scope));
      if (values.putIfAbsent(entry.name(), value) != null) {
        reporter.report(ProjectRule.GLOBAL_CONST_NAME_DUPLICATE, entry.at(), entry.name());
      }
    }
    Objects.requireNonNull(globals.get(global.name())).putAll(values);
  }

  private Expression globalValue(
      FileSyntax.Global global,
      Setting entry,
      Map<String, Optional<Expression>> earlier,
      Scope scope) {
    Expression value = entry.value();
    if (value instanceof Expression.Sized
        || (value instanceof Expression.Call call && call.name().equals("lit"))) {
      scope.values.of(value);
      return value;
    }
    String name =
        value instanceof Expression.Name plain
            ? plain.text()
            : value instanceof Expression.Member member && member.base().isName(global.name())
                ? member.name()
                : "";
    Optional<Expression> known = earlier.get(name);
    if (name.equals(entry.name()) || (known != null && known.isEmpty())) {
      throw reporter.refuse(ProjectRule.GLOBAL_CIRCULAR_DEP, entry.at(), entry.name());
    }
    if (known == null && global.constants().stream().anyMatch(other -> other.name().equals(name))) {
      throw reporter.refuse(ProjectRule.GLOBAL_FORWARD_REF, entry.at(), name);
    }
    throw reporter.refuse(ProjectRule.GLOBAL_INVALID_EXPR_TYPE, entry.at());
  }
}
