package jzfirrtl.firrtl.internal.parse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Instance;
import org.jspecify.annotations.Nullable;

/** Makes instances, instance choices and objects. */
final class InstanceBuilder {
  private final Unit unit;
  private final Scopes scopes;
  private final PropertyBuilder properties;

  /** The choice that is being parsed: its default module, its option and its cases. */
  private String defaultModule = "";

  private List<String> optionCases = List.of();
  private final Map<String, String> choices = new LinkedHashMap<>();

  InstanceBuilder(Unit unit, Scopes scopes, PropertyBuilder properties) {
    this.unit = unit;
    this.scopes = scopes;
    this.properties = properties;
  }

  void instance(Lexeme name, Lexeme module) {
    scopes.add(declare(name, module(module.name()), null));
  }

  void object(Lexeme name, Lexeme className) {
    unit.require(Construct.CLASS);
    Instance object = declare(name, sound(unit.circuit.module(className.name(), true)), null);
    properties.addObject(object);
    scopes.addProperty(object);
  }

  void beginChoice(Lexeme module, Lexeme optionName) {
    unit.require(Construct.INSTANCE_CHOICE);
    defaultModule = module(module.name()).name();
    CircuitItem.Option option = unit.circuit.options.get(optionName.name());
    if (option == null) {
      throw unit.circuit.unknown("option", optionName.name());
    }
    optionCases = option.cases();
    choices.clear();
  }

  void addCase(Lexeme label, Lexeme module) {
    if (!optionCases.contains(label.name())) {
      throw unit.faultAtToken(FirrtlRule.UNKNOWN_NAME, "case of the option", label.name());
    }
    if (choices.put(label.name(), module.name()) != null) {
      throw unit.faultAtToken(FirrtlRule.DUPLICATE_NAME, "a case", label.name());
    }
    if (!module(module.name()).instanceType.type.equals(module(defaultModule).instanceType.type)) {
      throw unit.faultAtToken(FirrtlRule.CHOICE_PORTS_DIFFER, module.name(), defaultModule);
    }
  }

  void endChoice(Lexeme name, Lexeme module, Lexeme option) {
    scopes.add(declare(name, module(module.name()), new Instance.Choice(option.name(), choices)));
  }

  private Header module(String name) {
    Header module = sound(unit.circuit.module(name, false));
    for (String layer : module.enabledLayers) {
      scopes.requireEnabled(layer, name);
    }
    return module;
  }

  private static Header sound(Header module) {
    if (module.isFaulty) {
      throw new AlreadyReported();
    }
    return module;
  }

  private Instance declare(Lexeme name, Header module, Instance.@Nullable Choice choice) {
    Decl decl = scopes.declare(Decl.Kind.INSTANCE, name, module.instanceType, unit.location());
    Instance instance = new Instance(decl, module.name(), choice);
    unit.header.instances.add(instance);
    return instance;
  }
}
