package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.PropertyType;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Wire;

/** Makes nodes, wires and registers. */
final class ComponentBuilder {
  private final Unit unit;
  private final Scopes scopes;
  private final Constness constness;

  ComponentBuilder(Unit unit, Scopes scopes, Constness constness) {
    this.unit = unit;
    this.scopes = scopes;
    this.constness = constness;
  }

  void node(Lexeme name, Expr value) {
    scopes.add(declareNode(name, value));
  }

  Node declareNode(Lexeme name, Expr value) {
    Type type = value.type();
    if (!(value instanceof Prim)) {
      Operands.requirePlainData("a node", type);
      if (value instanceof Decl decl && decl.kind() == Decl.Kind.MEMORY) {
        throw FirrtlRule.NOT_A_REFERENCE.fault("the value of a node", "a port of a memory", decl);
      }
    }
    Node node = new Node(scopes.declare(Decl.Kind.NODE, name, type, unit.location()), value);
    constness.add(node);
    return node;
  }

  void wire(Lexeme name, WrittenType type) {
    Wire wire = new Wire(scopes.declare(Decl.Kind.WIRE, name, type, unit.location()));
    if (type.type instanceof PropertyType) {
      scopes.addProperty(wire);
    } else {
      scopes.add(wire);
    }
  }

  void register(Lexeme name, WrittenType type, Expr clock) {
    scopes.add(new Register(declareRegister(name, type), Operands.clock(clock), null, null));
  }

  void resetRegister(Lexeme name, WrittenType type, Expr clock, Expr reset, Expr value) {
    unit.require(Construct.REGRESET);
    Decl decl = declareRegister(name, type);
    Operands.requireEquivalent(decl, decl.type(), value);
    scopes.add(new Register(decl, Operands.clock(clock), Operands.reset(reset), value));
  }

  /** Lets the reset clause name its register, by a stand-in: the locator is still to come. */
  void expectLegacyReset(Lexeme name, WrittenType type) {
    unit.require(Construct.REG_WITH);
    Decl standIn =
        new Slots().declare(Decl.Kind.REGISTER, name.name(), type.type, Location.UNKNOWN);
    scopes.bind(name, standIn, scopes.current());
  }

  void legacyRegister(Lexeme name, WrittenType type, Expr clock, Expr reset, Expr value) {
    Decl standIn = scopes.lookUp(name);
    if (value == standIn && reset == Literal.FALSE) {
      register(name, type, clock);
      return;
    }
    Decl decl = declareRegister(name, type);
    Operands.requireEquivalent(decl, decl.type(), value);
    List<Stmt> feedback = new ArrayList<>(0);
    Expr ownReset = viaWireIfNeeded(Operands.reset(reset), standIn, decl, feedback);
    Expr ownValue = viaWireIfNeeded(value, standIn, decl, feedback);
    scopes.add(new Register(decl, Operands.clock(clock), ownReset, ownValue));
    for (Stmt connect : feedback) {
      scopes.add(connect);
    }
  }

  private Decl declareRegister(Lexeme name, WrittenType type) {
    Operands.requirePlainData("a register", type.type);
    if (type.constLeaves != null) {
      throw FirrtlRule.BAD_TYPE.fault("a register", type, "state cannot be const");
    }
    return scopes.declare(Decl.Kind.REGISTER, name, type.type, unit.location());
  }

  /** A declaration stands before its uses, so a register reaches its own reset through a wire. */
  private Expr viaWireIfNeeded(Expr value, Decl standIn, Decl register, List<Stmt> feedback) {
    if (!mentions(value, standIn)) {
      return value;
    }
    Decl wire = scopes.temporary(Decl.Kind.WIRE, value.type());
    scopes.add(new Wire(wire));
    feedback.add(new Connect(wire.location(), wire, replace(value, standIn, register)));
    return wire;
  }

  private static boolean mentions(Expr value, Decl decl) {
    boolean found = value == decl;
    for (int i = 0; i < value.operandCount() && !found; i++) {
      found = mentions(value.operand(i), decl);
    }
    return found;
  }

  private static Expr replace(Expr value, Decl old, Decl fresh) {
    return value == old ? fresh : value.map(operand -> replace(operand, old, fresh));
  }
}
