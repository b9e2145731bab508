package jzfirrtl.jz.internal.elaborate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Parameter;
import jzfirrtl.jz.internal.check.Checks;
import jzfirrtl.jz.internal.netlist.Domain;
import jzfirrtl.jz.internal.netlist.Net;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Pair;
import jzfirrtl.jz.internal.netlist.Resolution;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Step;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.ModuleSyntax;
import org.jspecify.annotations.Nullable;

/** Takes one module from its syntax to a checked netlist. */
final class ModuleElaborator {
  private final ModuleSyntax syntax;
  private final Scope scope;
  private final Reporter reporter;
  private final Netlist netlist;
  private final List<Item> items = new ArrayList<>();

  ModuleElaborator(
      Design design,
      ModuleSyntax syntax,
      Map<String, Symbol.Constant> overrides,
      boolean isRoot,
      @Nullable Expression flipped) {
    this.syntax = syntax;
    this.netlist =
        new Netlist(syntax, syntax.isBlackbox() ? parameters(overrides) : List.of(), isRoot);
    this.scope = new Scope(design, netlist, overrides, flipped);
    this.reporter = design.reporter;
  }

  private static List<Parameter> parameters(Map<String, Symbol.Constant> overrides) {
    List<Parameter> parameters = new ArrayList<>();
    overrides.forEach(
        (name, constant) -> {
          Object value = constant.value();
          parameters.add(
              value instanceof BigDecimal real
                  ? new Parameter(name, Parameter.Kind.REAL, real.toPlainString())
                  : new Parameter(
                      name,
                      value instanceof String ? Parameter.Kind.STRING : Parameter.Kind.INTEGER,
                      value.toString()));
        });
    return parameters;
  }

  /** Elaborates; {@code pairs} are the ports that are differential pins. */
  Elaborated run(Map<String, PairSyntax> pairs) {
    scope.design.charge(1L + syntax.items().size(), syntax.at());
    int faults = reporter.faults();
    collectItems();
    boolean hasEveryItem = reporter.faults() == faults;
    Elaborated result = ports();
    int faultsOfChildren = 0;
    for (Item item : items) {
      int before = reporter.faults();
      reporter.attempt(() -> declare(item));
      faultsOfChildren +=
          item instanceof Item.New instance && scope.isSound(instance)
              ? reporter.faults() - before
              : 0;
    }
    for (Item item : items) {
      if (item instanceof Item.New instance) {
        bind(instance);
      }
    }
    pairs.forEach((pin, pair) -> reporter.attempt(() -> pair(pin, pair)));
    logic();
    boolean isWhole = reporter.faults() - faultsOfChildren == faults;
    List<List<Net>> cycles = Resolution.resolve(netlist, scope.design.idleLevel);
    if (!syntax.isBlackbox()) {
      Checks.run(netlist, cycles, hasEveryItem, isWhole, scope.design.idleLevel, reporter);
    }
    return result;
  }

  private void bind(Item.New instance) {
    int faults = reporter.faults();
    reporter.attempt(() -> new Bindings(scope, (Symbol.Instances) scope.symbol(instance)).bind());
    if (reporter.faults() > faults) {
      scope.doubt(new Expression.Name(instance.name(), instance.at()));
      instance.bindings().forEach(binding -> scope.doubt(binding.value()));
    }
  }

  /** Conditions may name any CONST that is not itself guarded, so those come first. */
  private void collectItems() {
    Set<Item> accepted = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Item item : syntax.items()) {
      if (!(item instanceof Item.Guarded) && isAccepted(item)) {
        accepted.add(item);
      }
    }
    for (Item item : syntax.items()) {
      if (item instanceof Item.Guarded guarded) {
        reporter.attempt(
            () -> {
              if (scope.constants.isEnabled(guarded.condition()) == guarded.outcome()
                  && isAccepted(guarded.item())) {
                items.add(guarded.item());
              }
            });
      } else if (accepted.contains(item)) {
        items.add(item);
      }
    }
  }

  private boolean isAccepted(Item item) {
    return !(item instanceof Item.Named named) || scope.add(named);
  }

  private Elaborated ports() {
    Map<String, Location> declared = new LinkedHashMap<>();
    Map<String, Symbol> ports = new LinkedHashMap<>();
    for (Item item : items) {
      if (item instanceof Item.PortEntry port) {
        declared.put(port.name(), port.at());
        reporter
            .result(() -> scope.symbol(port))
            .ifPresent(
                symbol -> {
                  ports.put(port.name(), symbol);
                  netlist
                      .ports()
                      .addAll(
                          symbol instanceof Symbol.Bus bus
                              ? bus.signals()
                              : List.of(Objects.requireNonNull(scope.signal(symbol))));
                });
      }
    }
    if (declared.isEmpty() && !scope.isWrapper()) {
      reporter.report(ModuleRule.MODULE_MISSING_PORT, syntax.at(), syntax.name());
    } else if (!scope.isWrapper()
        && !syntax.isBlackbox()
        && ports.size() == declared.size()
        && netlist.ports().stream().allMatch(port -> port.is(Signal.Kind.INPUT))) {
      reporter.report(ModuleRule.MODULE_PORT_IN_ONLY, syntax.at(), syntax.name());
    }
    return new Elaborated(netlist, declared, ports);
  }

  private void declare(Item item) {
    if (item instanceof Item.RegisterEntry register) {
      scope.declarations.initialise(register);
    } else if (item instanceof Item.Named named) {
      scope.symbol(named);
    } else if (item instanceof Item.Check check) {
      scope.constants.check(check);
    } else if (item instanceof Item.Template template) {
      Templates.define(
          template, scope.templates, name -> scope.item(name) instanceof Item.Constant, scope);
    }
  }

  private void pair(String pin, PairSyntax pair) {
    List<Expr> controls = new ArrayList<>();
    for (Expression control : pair.controls()) {
      controls.add(
          Values.isSupply(control)
              ? scope.values.driving(control, 1)
              : Headers.control(scope, control, LogicRule.SYNC_CLK_WIDTH_NOT_1).value());
    }
    netlist
        .pairs()
        .put(
            Objects.requireNonNull(scope.signal(scope.find(pin))),
            new Pair(pair.ratio(), controls));
  }

  private void logic() {
    Map<Signal, Signal> outputRegisters = new HashMap<>();
    for (Item item : items) {
      if (item instanceof Item.Logic block) {
        Domain domain = block.isClocked() ? Headers.domain(scope, block) : null;
        netlist
            .blocks()
            .add(
                new Step.Block(
                    domain,
                    new Statements(scope, domain, outputRegisters).elaborate(block.body()),
                    block.at()));
      }
    }
  }
}
