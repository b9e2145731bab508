package jzfirrtl.jz.internal.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Wire;
import jzfirrtl.ir.internal.Namespace;
import jzfirrtl.jz.internal.netlist.Bits;

/** Gathers the statements of one module so that everything is declared before it is used. */
final class Body {
  private final Slots slots = new Slots();
  private final Namespace portNames = new Namespace();
  private final List<Decl> ports = new ArrayList<>();
  private final List<Stmt> declarations = new ArrayList<>();
  private final List<Stmt> registers = new ArrayList<>();
  private final List<Stmt> statements = new ArrayList<>();
  private final List<Annotation> annotations = new ArrayList<>();

  Decl port(Decl.Kind kind, String name, Type type, Location at) {
    Decl port = declare(kind, portNames.fresh(name), type, at);
    ports.add(port);
    return port;
  }

  Decl declare(Decl.Kind kind, String name, Type type, Location at) {
    return slots.declare(kind, name, type, located(at));
  }

  void add(Declaration declaration) {
    declarations.add(declaration);
  }

  Decl instance(String name, ModuleDef module, Location at) {
    Decl instance = declare(Decl.Kind.INSTANCE, name, module.instanceType(), at);
    add(new Instance(instance, module.name()));
    return instance;
  }

  Decl wire(String name, Type type, Location at) {
    Decl wire = declare(Decl.Kind.WIRE, name, type, at);
    add(new Wire(wire));
    return wire;
  }

  Decl node(String name, Expr value, Location at) {
    Node node = slots.node(name, value, located(at));
    statements.add(node);
    return node.decl();
  }

  /** Returns a value that costs nothing to repeat. */
  Expr shared(Expr value) {
    return value instanceof Ref || value instanceof Literal
        ? value
        : node("", value, Location.UNKNOWN);
  }

  /**
   * Returns a value that the declaration of a register may name, since only ports and wires precede
   * it.
   */
  Expr early(Expr value) {
    if (value instanceof Decl decl && (decl.isPort() || decl.kind() == Decl.Kind.WIRE)) {
      return value;
    }
    Decl wire = wire("", value.type(), Location.UNKNOWN);
    connect(wire, value, Location.UNKNOWN);
    return wire;
  }

  /** Adds a register that powers up at a value. */
  void define(Register register, BigInteger value) {
    registers.add(register);
    annotate(Annotations.powerUp(register.decl(), value));
  }

  /** Adds a register without a reset that powers up at zero. */
  Decl register(String name, int width, Expr clock, Location at) {
    Decl register = declare(Decl.Kind.REGISTER, name, GroundType.uint(width), at);
    define(new Register(register, clock, null, null), BigInteger.ZERO);
    return register;
  }

  void connect(Ref sink, Expr source, Location at) {
    add(new Connect(located(at), sink, source));
  }

  /** Loads a register while a condition holds. */
  void load(Decl register, Expr condition, Expr value) {
    add(new Connect(register.location(), register, Bits.mux(condition, value, register)));
  }

  void add(Stmt statement) {
    statements.add(statement);
  }

  void annotate(Annotation annotation) {
    annotations.add(annotation);
  }

  ModuleDef finish(ModuleHeader header) {
    List<Stmt> all = new ArrayList<>(declarations);
    all.addAll(registers);
    all.addAll(statements);
    return new ModuleDef(header, ports, all, slots.count(), annotations);
  }

  /** Gives a place the locator that the Verilog shows in a comment. */
  static Location located(Location at) {
    String file = at.file();
    if (file.isEmpty() || !at.locator().isEmpty()) {
      return at;
    }
    StringBuilder locator = new StringBuilder();
    for (int i = Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1;
        i < file.length();
        i++) {
      char letter = file.charAt(i);
      locator.append(
          Character.isLetterOrDigit(letter) || letter == '.' || letter == '-' ? letter : '_');
    }
    return at.withLocator(
        locator.append(' ').append(at.line()).append(':').append(at.column()).toString());
  }
}
