package jzfirrtl.firrtl.internal.parse;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.EnumValue;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.ProbeRead;
import jzfirrtl.ir.PropertyType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.SubField;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.IrRule;
import org.jspecify.annotations.Nullable;

/** Makes hardware expressions, which check their own types as they are made. */
final class ExprBuilder {
  private final Unit unit;
  private final Scopes scopes;
  private final PropertyBuilder properties;

  /** The operands of the operations that are open. */
  private Expr[] operands = new Expr[32];

  private int operandCount;

  /** The integers of the innermost operation; they come last, so nothing is nested among them. */
  private final int[] integers = new int[2];

  private int integerCount;

  ExprBuilder(Unit unit, Scopes scopes, PropertyBuilder properties) {
    this.unit = unit;
    this.scopes = scopes;
    this.properties = properties;
  }

  Expr reference(Lexeme name) {
    if (unit.lexer.type == FirrtlParser.LPAREN && unit.lexer.commas == 0) {
      throw unit.faultAtToken(FirrtlRule.UNKNOWN_NAME, "operation", name.name());
    }
    return scopes.lookUp(name);
  }

  Expr field(Expr base, Lexeme name) {
    // Neighbouring statements select the same fields, and can share them.
    if (name.meaning instanceof SubField last && last.base() == base) {
      return last;
    }
    if (base.type() instanceof PropertyType) {
      return properties.field(base, name.name());
    }
    if (base instanceof Ref ref) {
      SubField field = ref.field(name.name());
      name.meaning = field;
      return field;
    }
    if (base instanceof ProbeOf || base instanceof ProbeRead) {
      return base.map(probed -> field(probed, name));
    }
    return named("a bundle", base).field(name.name());
  }

  Expr element(Expr base, Lexeme index) {
    if (base instanceof ProbeOf || base instanceof ProbeRead) {
      return base.map(probed -> element(probed, index));
    }
    return named("a vector", base).element(Literals.integer(index));
  }

  Expr element(Expr base, Expr index) {
    return named("a vector with a computed index", base).element(index);
  }

  /** Only a reference has parts, so a computed aggregate goes into a node. */
  private Ref named(String role, Expr value) {
    if (value instanceof Ref || !value.type().isAggregate()) {
      return Operands.reference(role, value);
    }
    Decl node = scopes.temporary(Decl.Kind.NODE, value.type());
    scopes.add(new Node(node, value));
    return node;
  }

  Expr literal(Lexeme word, @Nullable Lexeme width, Lexeme number) {
    GroundType type = GroundType.integer(word.first() == 'S', Literals.width(width));
    Literal literal = Literal.of(type, Literals.value(unit, number));
    if (word.last() == ')') {
      word.meaning = literal;
    }
    return literal;
  }

  Expr variant(WrittenType written, Lexeme name, @Nullable Expr payload) {
    EnumType type = (EnumType) written.type;
    int index = type.indexOf(name.name());
    if (index < 0) {
      throw FirrtlRule.UNKNOWN_NAME.fault("variant of " + type, name.name());
    }
    Type wanted = type.variants().get(index).payload();
    if (payload == null && !wanted.equals(GroundType.uint(0))) {
      throw FirrtlRule.UNEXPECTED_TEXT.fault("a value of type " + wanted, "none");
    }
    if (payload != null && !Operands.fits(wanted, payload.type(), false)) {
      throw FirrtlRule.TYPE_MISMATCH.fault(name.name(), wanted, payload, payload.type());
    }
    return new EnumValue(type, index, payload == null ? Literal.uint(0, 0) : payload);
  }

  Expr intrinsic(
      Lexeme name,
      List<Parameter> parameters,
      @Nullable WrittenType result,
      List<Expr> arguments,
      boolean isStatement) {
    unit.require(Construct.INTRINSIC);
    if (result == null && !isStatement) {
      throw FirrtlRule.UNEXPECTED_TEXT.fault("': TYPE' after the intrinsic's name", "no type");
    }
    for (int i = 0; i < parameters.size(); i++) {
      HeaderBuilder.checkParameter(parameters.subList(0, i), parameters.get(i), true);
    }
    Type type = result == null ? BundleType.EMPTY : result.type;
    Operands.requirePlainData("the result of an intrinsic", type);
    for (Expr argument : arguments) {
      if (!argument.type().is(GroundType.Kind.ANALOG)) {
        Operands.requirePlainData("an operand of an intrinsic", argument.type());
      }
    }
    return new Intrinsic(name.name(), parameters, arguments, type);
  }

  /** Starts an operation; what is pushed from here on belongs to it. */
  int mark() {
    return operandCount;
  }

  void push(Expr operand) {
    if (operandCount == operands.length) {
      operands = Arrays.copyOf(operands, operandCount * 2);
    }
    operands[operandCount++] = operand;
  }

  void pushInteger(Lexeme number) {
    integers[integerCount++ & 1] = Literals.integer(number);
  }

  /** Forgets the operations of a faulty statement. */
  void clear() {
    operandCount = 0;
    integerCount = 0;
  }

  Expr operation(Lexeme word, int mark) {
    Op op = Objects.requireNonNull(Objects.requireNonNull(word.keyword).op);
    int count = operandCount - mark;
    int parameters = integerCount;
    operandCount = mark;
    integerCount = 0;
    if (count != op.operandCount() || parameters != op.parameterCount()) {
      if (op != Op.CAT || parameters > 0) {
        throw IrRule.ARGUMENT_COUNT.fault(op.keyword(), op.operandCount(), op.parameterCount());
      }
      return concatenation(Arrays.asList(operands).subList(mark, mark + count));
    }
    Expr first = operands[mark];
    if (op == Op.VALID_IF) {
      unit.require(Construct.VALID_IF);
    } else if (op == Op.AS_RESET) {
      unit.require(Construct.AS_RESET);
    } else if (op == Op.AS_FIXED_POINT) {
      unit.require(Construct.FIXED_POINT);
    } else if (op == Op.DSHL && word.is("dshlw")) {
      return wrappingShift(first, operands[mark + 1]);
    }
    if (count > 1) {
      Expr second = operands[mark + 1];
      return count == 2 ? Prim.of(op, first, second) : Prim.mux(first, second, operands[mark + 2]);
    }
    if (parameters == 1) {
      return op == Op.SHR ? shiftRight(first, integers[0]) : Prim.of(op, first, integers[0]);
    }
    return parameters == 0 ? Prim.of(op, first) : Prim.bits(first, integers[0], integers[1]);
  }

  private Expr shiftRight(Expr value, int amount) {
    Prim shifted = Prim.of(Op.SHR, value, amount);
    boolean mayVanish = shifted.width() <= 0 && shifted.type().is(GroundType.Kind.UINT);
    return mayVanish && unit.circuit.reads(Construct.ONE_BIT_SHIFT)
        ? Prim.of(Op.PAD, shifted, 1)
        : shifted;
  }

  /** The Scala compiler writes this form of {@code dshl}, which keeps the width of its value. */
  private Expr wrappingShift(Expr value, Expr amount) {
    unit.require(Construct.WRAPPING_SHIFT);
    Prim shifted = Prim.of(Op.DSHL, value, amount);
    if (shifted.width() == Type.UNKNOWN_WIDTH) {
      throw IrRule.OPERAND_TYPES.fault("dshlw", "known widths", value.type(), amount.type());
    }
    Prim kept = Prim.of(Op.TAIL, shifted, shifted.width() - value.width());
    return value.type().isSigned() ? Prim.of(Op.AS_SINT, kept) : kept;
  }

  private Expr concatenation(List<Expr> parts) {
    unit.require(Construct.VARIADIC_CAT);
    for (Expr part : parts) {
      Type first = parts.get(0).type();
      if (!part.type().isInteger() || part.type().isSigned() != first.isSigned()) {
        throw IrRule.OPERAND_TYPES.fault("cat", "only UInts or only SInts", first, part.type());
      }
    }
    // One operand alone is still a value, and nothing that can be driven.
    return parts.size() == 1 ? Prim.of(Op.AS_UINT, parts.get(0)) : Exprs.concat(parts);
  }
}
