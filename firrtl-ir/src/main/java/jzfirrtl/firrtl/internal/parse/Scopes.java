package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.ChirrtlPort;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * The names of one module, its open blocks, and their statements. A name's lexeme holds its use.
 */
final class Scopes {
  private static final int MAX_BLOCK_DEPTH = 100_000;

  private final Unit unit;
  private final Slots slots;
  private final boolean inClass;

  /** The statements of all open blocks, outermost first. */
  private final List<Stmt> pending = new ArrayList<>();

  private final Set<Lexeme> labels = new HashSet<>();
  private final IdentityHashMap<Decl, ChirrtlPort> memoryPorts = new IdentityHashMap<>();
  private Scope current;
  private int depth;
  private @Nullable Lexeme announced;

  Scopes(Unit unit) {
    this.unit = unit;
    this.slots = unit.header.slots;
    this.inClass = unit.header.isClass();
    this.current = new Scope(this);
  }

  Scope current() {
    return current;
  }

  int slotCount() {
    return slots.count();
  }

  List<Stmt> pending() {
    return pending;
  }

  /** Makes the ports visible, which another thread may have parsed. */
  void enterBody() {
    for (String name : unit.header.faultyPorts) {
      bind(unit.lexemes.intern(name), null, current);
    }
    for (Decl port : unit.header.ports) {
      bind(unit.lexemes.intern(port.name()), port, current);
    }
  }

  /** Notes the name that the statement will declare, which must be new. */
  void announce(@Nullable Lexeme name) {
    if (name != null) {
      requireNew(name);
    }
    announced = name;
  }

  @Nullable Lexeme announced() {
    return announced;
  }

  /** Takes the name of a command, which is in the namespace but has no value. */
  String label(Lexeme name) {
    requireNew(name);
    bind(name, null, current);
    labels.add(name);
    return name.name();
  }

  /** Declares a name that was announced. */
  Decl declare(Decl.Kind kind, Lexeme name, Type type, Location location) {
    Decl decl = slots.declare(kind, name.name(), type, location);
    bind(name, decl, current);
    return decl;
  }

  Decl declare(Decl.Kind kind, Lexeme name, WrittenType type, Location location) {
    Decl decl = declare(kind, name, type.type, location);
    if (type.constLeaves != null) {
      decl = decl.withConstLeaves(type.constLeaves);
      name.decl = decl;
    }
    return decl;
  }

  /** Declares something that the source does not name. */
  Decl temporary(Decl.Kind kind, Type type) {
    return slots.declare(kind, "", type, unit.location());
  }

  void bind(Lexeme name, @Nullable Decl decl, Scope scope) {
    name.decl = decl;
    name.scope = scope;
  }

  Decl lookUp(Lexeme name) {
    Scope scope = name.scope;
    Decl decl = name.decl;
    if (scope != null && scope.isOpen && decl != null) {
      return decl;
    }
    throw whyNotVisible(name);
  }

  /** Lets a memory port outlive the {@code when}s around it, as Chisel expects. */
  void addMemoryPort(Lexeme name, ChirrtlPort port) {
    bind(name, port.decl(), current.layerBlock);
    memoryPorts.put(port.decl(), port);
    add(port);
  }

  @Nullable ChirrtlPort memoryPort(Decl decl) {
    return decl.kind() == Decl.Kind.MEMORY_PORT ? memoryPorts.get(decl) : null;
  }

  void add(Stmt stmt) {
    if (inClass) {
      throw FirrtlRule.MISPLACED.fault("hardware", "in a class").orAt(stmt.location());
    }
    pending.add(stmt);
  }

  /** Adds a statement that a class may hold too. */
  void addProperty(Stmt stmt) {
    pending.add(stmt);
  }

  Scope open(Location location, @Nullable Expr condition, String layer) {
    if (depth >= MAX_BLOCK_DEPTH) {
      throw FirrtlRule.NESTED_TOO_DEEPLY.fault(MAX_BLOCK_DEPTH);
    }
    depth++;
    current = new Scope(current, location, condition, layer);
    return current;
  }

  /** Closes the innermost block, and returns its statements. */
  List<Stmt> close() {
    Scope closed = current;
    closed.isOpen = false;
    if (closed.parent != null) {
      current = closed.parent;
      depth--;
    }
    List<Stmt> own = pending.subList(closed.firstStatement, pending.size());
    List<Stmt> block = List.copyOf(own);
    own.clear();
    return block;
  }

  /** Closes every block, and returns the body. */
  List<Stmt> closeAll() {
    while (current.parent != null) {
      close();
    }
    return close();
  }

  /** Undoes a faulty statement in the given block. Uses of what it declares get no message. */
  void abandonStatement(Scope scope) {
    while (current != scope) {
      close();
    }
    if (announced != null) {
      bind(announced, null, current);
    }
  }

  /** Refuses what needs a layer that neither a layer block nor the module enables. */
  void requireEnabled(String layer, Object user) {
    if (!isEnabled(layer, current.layer)) {
      throw FirrtlRule.LAYER_NOT_ENABLED.fault("'" + user + "'", layer);
    }
  }

  /** Returns whether a layer is enabled in this module whenever another is. */
  boolean isEnabled(String layer, String enabled) {
    boolean found = implies(enabled, layer);
    for (String other : unit.header.enabledLayers) {
      found |= implies(other, layer);
    }
    return found;
  }

  /** Returns whether one layer is the other or is nested in it; "" is around all layers. */
  static boolean implies(String inner, String outer) {
    return outer.isEmpty()
        || (inner.startsWith(outer)
            && (inner.length() == outer.length() || inner.charAt(outer.length()) == '.'));
  }

  /** Returns the layer of the block that declares something visible, or "". */
  String layerOf(Decl decl) {
    Scope block = current.layerBlock;
    while (block.parent != null && !block.holds(decl)) {
      block = block.parent.layerBlock;
    }
    return block.layer;
  }

  private void requireNew(Lexeme name) {
    Scope scope = name.scope;
    if (scope != null && scope.owner == this) {
      throw withDeclaration(
          unit.faultAtToken(FirrtlRule.DUPLICATE_NAME, "something in this module", name.name()),
          name.decl);
    }
  }

  private RuntimeException whyNotVisible(Lexeme name) {
    Scope scope = name.scope;
    if (scope == null || scope.owner != this) {
      return unit.faultAtToken(FirrtlRule.UNDECLARED_NAME, name.name());
    }
    if (labels.contains(name)) {
      return unit.faultAtToken(FirrtlRule.NOT_A_VALUE, name.name());
    }
    return name.decl == null
        ? new AlreadyReported()
        : withDeclaration(unit.faultAtToken(FirrtlRule.OUT_OF_SCOPE, name.name()), name.decl);
  }

  private static DiagnosticException withDeclaration(
      DiagnosticException fault, @Nullable Decl decl) {
    return decl == null
        ? fault
        : new DiagnosticException(
            fault.diagnostic().withNote(decl.location(), "it is declared here"));
  }
}
