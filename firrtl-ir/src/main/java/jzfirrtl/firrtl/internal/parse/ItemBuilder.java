package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.CircuitItem;
import org.jspecify.annotations.Nullable;

/** Makes what a circuit declares beside modules: layers, options, aliases and unit tests. */
final class ItemBuilder {
  private final Unit unit;
  private final CircuitScope circuit;

  ItemBuilder(Unit unit) {
    this.unit = unit;
    this.circuit = unit.circuit;
  }

  static Map<String, String> newParameters() {
    return new LinkedHashMap<>();
  }

  static String array(List<String> elements) {
    return "[" + String.join(", ", elements) + "]";
  }

  static String dictionary(Map<String, String> members) {
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, String> member : members.entrySet()) {
      String name = member.getKey();
      parts.add(
          (Text.isDigit(name.charAt(0)) ? "`" + name + "`" : name) + " = " + member.getValue());
    }
    return "{" + String.join(", ", parts) + "}";
  }

  /** Declares a layer, and returns its path. */
  String layer(
      Lexeme keyword, String parent, Lexeme name, Lexeme convention, @Nullable Lexeme directory) {
    unit.require(keyword.is("declgroup") ? Construct.GROUP : Construct.LAYER);
    boolean inline = convention.is("inline");
    if (inline) {
      unit.require(Construct.INLINE_LAYER);
    } else if (!convention.is("bind")) {
      throw FirrtlRule.BAD_WORD.fault("the convention 'bind' or 'inline'", convention.name());
    }
    CircuitItem.Layer outer = circuit.layers.get(parent);
    if (outer != null && outer.inline() && !inline) {
      throw FirrtlRule.MISPLACED.fault("a bind layer", "under an inline layer");
    }
    String path = parent.isEmpty() ? name.name() : parent + "." + name.name();
    String folder = directory == null ? "" : Literals.string(directory);
    CircuitItem.Layer layer = new CircuitItem.Layer(unit.location(), path, inline, folder);
    // The outline has already compared the names that stand directly in the circuit.
    if (circuit.layers.put(path, layer) != null && outer != null) {
      throw FirrtlRule.DUPLICATE_NAME.fault("a layer", path);
    }
    circuit.items.add(layer);
    return path;
  }

  void option(Lexeme name, List<Lexeme> cases) {
    unit.require(Construct.INSTANCE_CHOICE);
    Set<String> names = new LinkedHashSet<>();
    for (Lexeme each : cases) {
      if (!names.add(each.name())) {
        throw FirrtlRule.DUPLICATE_NAME.fault("a case", each.name());
      }
    }
    CircuitItem.Option option =
        new CircuitItem.Option(unit.location(), name.name(), List.copyOf(names));
    circuit.options.put(name.name(), option);
    circuit.items.add(option);
  }

  void alias(Lexeme name, WrittenType type) {
    if (name.keyword != null && name.keyword.place == Keyword.Place.TYPE) {
      throw FirrtlRule.DUPLICATE_NAME.fault("a built-in type", name.name());
    }
    if (circuit.aliases.putIfAbsent(name.name(), type) != null) {
      throw FirrtlRule.DUPLICATE_NAME.fault("a type", name.name());
    }
  }

  void parameter(Map<String, String> parameters, Lexeme name, String value) {
    if (parameters.put(name.name(), value) != null) {
      throw unit.faultAtToken(FirrtlRule.DUPLICATE_NAME, "a parameter", name.name());
    }
  }

  /** Takes the only parameter that a unit test may have on its first line. */
  void bound(Map<String, String> parameters, Lexeme name, Lexeme value) {
    if (!name.is("bound")) {
      throw FirrtlRule.BAD_WORD.fault("'bound'", name.name());
    }
    if (Literals.integer(value) < 1) {
      throw FirrtlRule.BAD_NUMBER.fault(value.spelling(), "a bound, which is at least 1");
    }
    parameters.put(name.name(), value.spelling());
  }

  void unitTest(Lexeme keyword, Lexeme name, Lexeme module, Map<String, String> parameters) {
    unit.require(keyword.is("formal") ? Construct.FORMAL : Construct.SIMULATION);
    circuit.items.add(
        new CircuitItem.UnitTest(
            unit.location(),
            keyword.name(),
            name.name(),
            circuit.module(module.name(), false).name(),
            Collections.unmodifiableMap(parameters)));
  }
}
