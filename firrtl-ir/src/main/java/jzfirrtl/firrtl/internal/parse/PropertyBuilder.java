package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.PropertyAssert;
import jzfirrtl.ir.PropertyAssign;
import jzfirrtl.ir.PropertyType;
import jzfirrtl.ir.PropertyValue;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.internal.IrRule;

/** Makes and checks the values and statements of properties. */
final class PropertyBuilder {
  private static final PropertyType INTEGER = PropertyType.named("Integer");
  private static final PropertyType STRING = PropertyType.named("String");
  private static final PropertyType BOOL = PropertyType.named("Bool");

  private final Unit unit;
  private final Scopes scopes;
  private final IdentityHashMap<Expr, String> classOfObject = new IdentityHashMap<>();
  private final BitSet assignedSlots = new BitSet(0);

  PropertyBuilder(Unit unit, Scopes scopes) {
    this.unit = unit;
    this.scopes = scopes;
  }

  /** Returns a type without parameters, if the file's version has it. */
  static PropertyType namedType(Unit unit, String name) {
    boolean isOld = name.equals("Integer") || name.equals("String");
    unit.require(isOld ? Construct.PROPERTY : Construct.NEWER_PROPERTY);
    return PropertyType.named(name);
  }

  void addObject(Instance object) {
    classOfObject.put(object.decl(), object.module());
  }

  Expr literal(Lexeme keyword, Lexeme token) {
    String name = keyword.name();
    PropertyType type = namedType(unit, name.equals("path") ? "Path" : name);
    boolean quoted = token.first() == '"';
    String text =
        switch (name) {
          case "Integer" -> quoted ? null : Literals.value(unit, token).toString();
          case "Double" -> Literals.real(token);
          case "Bool" -> token.is("true") || token.is("false") ? token.name() : null;
          case "String", "path" -> quoted ? Literals.string(token) : null;
          default -> throw FirrtlRule.UNKNOWN_NAME.fault("operation", name);
        };
    if (text == null) {
      throw FirrtlRule.BAD_WORD.fault("a value of type " + type, token.spelling());
    }
    return new PropertyValue(name, text, List.of(), type);
  }

  Expr list(WrittenType written, List<Expr> elements) {
    PropertyType type = (PropertyType) written.type;
    List<Expr> values = new ArrayList<>();
    for (Expr element : elements) {
      values.add(
          convert("an element of the list", element, Objects.requireNonNull(type.element())));
    }
    return new PropertyValue("List", "", values, type);
  }

  Expr operation(Lexeme keyword, List<Expr> operands) {
    String name = keyword.name();
    boolean isArithmetic = name.startsWith("integer_");
    boolean isList = name.equals("list_concat");
    unit.require(
        isArithmetic
            ? Construct.INTEGER_OPERATION
            : isList ? Construct.LIST : Construct.PROPERTY_LOGIC);
    boolean isVariadic = name.endsWith("_concat");
    if (isVariadic ? operands.isEmpty() : operands.size() != 2) {
      throw FirrtlRule.PROPERTY_OPERANDS.fault(name, isVariadic ? "one or more" : "two");
    }
    PropertyType type = operandType(name, operands.get(0));
    List<Expr> values = new ArrayList<>();
    for (Expr operand : operands) {
      values.add(convert("an operand of '" + name + "'", operand, type));
    }
    if (name.startsWith("integer_sh")
        && values.get(1) instanceof PropertyValue amount
        && amount.literal().startsWith("-")) {
      throw IrRule.NEGATIVE_PARAMETER.fault(name, amount.literal());
    }
    return new PropertyValue(name, "", values, name.equals("prop_eq") ? BOOL : type);
  }

  /** Selects an output of an object that came through a port or a wire. */
  Expr field(Expr object, String name) {
    Header owner = unit.circuit.modules.get(((PropertyType) object.type()).className());
    if (owner != null && owner.isFaulty) {
      throw new AlreadyReported();
    }
    for (Decl port : owner == null ? List.<Decl>of() : owner.ports) {
      if (port.name().equals(name) && port.kind() == Decl.Kind.OUTPUT) {
        return new PropertyValue("field", name, List.of(object), (PropertyType) port.type());
      }
    }
    throw IrRule.NO_SUCH_FIELD.fault(object, name);
  }

  void assign(Expr target, Expr source) {
    unit.require(Construct.PROPERTY);
    Ref sink = Operands.staticReference("what is assigned", target);
    if (!(sink.type() instanceof PropertyType type)) {
      throw Operands.wrongType("what is assigned", "a property", sink);
    }
    Operands.requireSink(sink);
    Expr value = convert("the value of '" + sink + "'", requireSource(source), type);
    requireUnconditional("'propassign'");
    if (!scopes.current().layerBlock.holds(sink.root())) {
      throw FirrtlRule.LAYER_DRIVES_OUTSIDE.fault(sink);
    }
    if (assignedSlots.get(sink.slot())) {
      throw FirrtlRule.PROPERTY_ASSIGNED_TWICE.fault(sink);
    }
    assignedSlots.set(sink.slot());
    scopes.addProperty(new PropertyAssign(unit.location(), sink, value));
  }

  void check(Expr condition, Lexeme message) {
    unit.require(Construct.PROPERTY_LOGIC);
    requireUnconditional("'propassert'");
    Expr value = convert("the condition", requireSource(condition), BOOL);
    scopes.addProperty(new PropertyAssert(unit.location(), value, Literals.string(message)));
  }

  private static PropertyType operandType(String operation, Expr first) {
    PropertyType given = first.type() instanceof PropertyType type ? type : null;
    if (operation.equals("list_concat")) {
      if (given == null || given.element() == null) {
        throw Operands.wrongType("an operand of 'list_concat'", "a list", first);
      }
      return given;
    }
    if (operation.equals("prop_eq")) {
      if (given == null || !List.of(INTEGER, STRING, BOOL).contains(given)) {
        throw Operands.wrongType(
            "an operand of 'prop_eq'", "an Integer, a String or a Bool", first);
      }
      return given;
    }
    return operation.startsWith("integer_")
        ? INTEGER
        : operation.startsWith("bool_") ? BOOL : STRING;
  }

  /** Returns an expression as a value of a type, which only {@code AnyRef} need not match. */
  private Expr convert(String role, Expr source, PropertyType wanted) {
    String className = classOfObject.get(source);
    Expr value =
        className == null
            ? source
            : new PropertyValue("object", "", List.of(source), PropertyType.instanceOf(className));
    boolean isObject = value.type() instanceof PropertyType type && !type.className().isEmpty();
    if (!value.type().equals(wanted) && !(isObject && wanted.name().equals("AnyRef"))) {
      throw FirrtlRule.WRONG_TYPE.fault(role, wanted, source, value.type());
    }
    return value;
  }

  private static Expr requireSource(Expr value) {
    if (value instanceof Ref ref && ref.flow() == Flow.SINK) {
      throw FirrtlRule.PROPERTY_NOT_A_SOURCE.fault(ref);
    }
    return value;
  }

  private void requireUnconditional(String statement) {
    if (scopes.current().isConditional) {
      throw FirrtlRule.MISPLACED.fault(statement, "under 'when' or 'match'");
    }
  }
}
