package jzfirrtl.jz.internal.elaborate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.jz.internal.netlist.Child;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.netlist.Step;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.ModuleSyntax;
import jzfirrtl.jz.internal.syntax.Setting;

/**
 * Declares one {@code @new} or {@code @top}: elaborates its module and gives each port a signal.
 */
final class Instantiation {
  private final Scope scope;
  private final Item.New item;

  Instantiation(Scope scope, Item.New item) {
    this.scope = scope;
    this.item = item;
  }

  Symbol declare() {
    ModuleSyntax syntax = scope.design.find(item.module());
    if (syntax == null) {
      if (scope.design.definitions.hasBlackboxes() && !item.isTop()) {
        scope.reporter.report(ModuleRule.BLACKBOX_UNDEFINED_IN_NEW, item.at(), item.module());
      }
      throw scope.refuse(ModuleRule.INSTANCE_UNDEFINED_MODULE, item.at(), item.module());
    }
    Elaborated module = scope.design.module(syntax, overrides(syntax), false, item.at());
    Expression written = item.count();
    int count =
        written == null
            ? 1
            : scope.constants.count(written, ModuleRule.INSTANCE_ARRAY_COUNT_INVALID);
    List<Map<String, Symbol>> elements = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Child child = child(written == null ? item.name() : item.name() + "_" + i, module.netlist());
      Map<String, Symbol> ports = new HashMap<>();
      module.ports().forEach((name, port) -> ports.put(name, seenFromParent(port, child)));
      elements.add(ports);
    }
    return new Symbol.Instances(item, module, elements, written != null);
  }

  private Map<String, Symbol.Constant> overrides(ModuleSyntax module) {
    Map<String, Symbol.Constant> overrides = new LinkedHashMap<>();
    for (Setting setting : item.overrides()) {
      if (!module.isBlackbox() && !Definitions.constantsOf(module).contains(setting.name())) {
        scope.reporter.report(
            ModuleRule.INSTANCE_OVERRIDE_CONST_UNDEFINED,
            setting.at(),
            module.name(),
            setting.name());
        continue;
      }
      Symbol.Constant value =
          module.isBlackbox() && setting.value() instanceof Expression.Real real
              ? new Symbol.Constant(real.value(), 0)
              : scope.constants.constant(setting.value(), ModuleRule.INSTANCE_OVERRIDE_INVALID);
      if (overrides.put(setting.name(), value) != null) {
        scope.reporter.report(ModuleRule.ID_DUP_IN_MODULE, setting.at(), setting.name());
      }
      if (module.isBlackbox() && !scope.isWrapper()) {
        scope.reporter.report(ModuleRule.BLACKBOX_OVERRIDE_UNCHECKED, setting.at(), setting.name());
      }
    }
    return overrides;
  }

  private Child child(String name, Netlist module) {
    Netlist netlist = scope.netlist;
    Child child = new Child(name, module, new LinkedHashMap<>(), item.at());
    scope.design.charge(1, item.at());
    netlist.children().add(child);
    for (Signal port : module.ports()) {
      Signal.Kind kind =
          port.is(Signal.Kind.INPUT)
              ? Signal.Kind.CHILD_INPUT
              : port.is(Signal.Kind.OUTPUT) ? Signal.Kind.CHILD_OUTPUT : Signal.Kind.CHILD_INOUT;
      Signal signal = scope.declare(kind, name + "." + port.name(), port.width(), item.at());
      if (port.isPad()) {
        signal.markAsPad();
      }
      if (port.carriesBus()) {
        signal.markAsBus();
      }
      child.ports().put(port, signal);
      if (kind == Signal.Kind.CHILD_OUTPUT) {
        netlist.childPorts().put(signal, new Netlist.ChildPort(child, port));
      }
    }
    for (Signal port : module.ports()) {
      Netlist.Export export = module.exports().get(port);
      if (export != null && port.is(Signal.Kind.INOUT)) {
        netlist
            .bindings()
            .steps()
            .add(
                new Step.Assign(
                    child.signalOf(port).whole(),
                    child.signalOf(export.bits()).value(),
                    item.at()));
      }
    }
    for (Step.Join alias : module.portAliases()) {
      netlist
          .bindings()
          .steps()
          .add(
              new Step.Join(
                  seenFromParent(alias.left(), child),
                  seenFromParent(alias.right(), child),
                  item.at()));
    }
    return child;
  }

  private static Slice seenFromParent(Slice port, Child child) {
    return new Slice(child.signalOf(port.signal()), port.low(), port.width());
  }

  private static Symbol seenFromParent(Symbol port, Child child) {
    if (port instanceof Symbol.Bus bus) {
      List<List<Signal>> elements =
          bus.elements().stream()
              .map(element -> element.stream().map(child::signalOf).toList())
              .toList();
      return new Symbol.Bus(bus.name(), bus.type(), bus.isSource(), bus.isArray(), elements);
    }
    return new Symbol.Value(
        seenFromParent(
                Objects.requireNonNull(child.module().sliceOf(((Symbol.Value) port).bits())), child)
            .value());
  }
}
