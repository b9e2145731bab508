package jzfirrtl.ir;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/**
 * Makes a new module from an old one. Override the hooks that you need, and call {@link #run} once.
 * What no hook changes stays the same object, and types and annotations follow what does change.
 *
 * <pre>{@code
 * new Rewriter(module) {
 *   protected Expr rewrite(Expr expr) {
 *     Expr done = super.rewrite(expr); // operands first
 *     return done instanceof Prim p && p.op() == Op.NEQ ? ... : done;
 *   }
 * }.run();
 * }</pre>
 */
public class Rewriter {
  private final ModuleDef module;
  private final Slots slots;
  private final @Nullable Ref[] replacements;
  private final UnaryOperator<Expr> operands = this::rewrite;
  private final List<Decl> addedPorts = new ArrayList<>();
  private final List<Annotation> addedAnnotations = new ArrayList<>();
  private List<Stmt> output;
  private Location portLocation;

  /** Most statements are kept as they are, so only {@link #location()} looks up the place. */
  private @Nullable Stmt current;

  /** Starts on a module. */
  public Rewriter(ModuleDef module) {
    this.module = module;
    this.slots = new Slots(module);
    this.replacements = new Ref[module.slotCount()];
    this.output = new ArrayList<>(module.body().size());
    this.portLocation = module.header().location();
  }

  /** Returns the rewritten module, which is the old one if nothing changed. */
  public final ModuleDef run() {
    try {
      List<Decl> ports = new ArrayList<>(module.ports().size());
      for (Decl port : module.ports()) {
        portLocation = port.location();
        ports.add(redeclared(port, redeclare(port)));
      }
      begin();
      rewriteAll(module.body());
      end();
      ports.addAll(addedPorts);
      return assemble(ports);
    } catch (DiagnosticException fault) {
      throw fault.orAt(location());
    }
  }

  /** Hook: runs after the ports and before the body. It may {@link #emit} statements. */
  protected void begin() {}

  /** Hook: runs after the body. It may {@link #emit} statements. */
  protected void end() {}

  /**
   * Hook: returns what takes the place of a port, or of what a statement declares, such as {@link
   * Decl#withName}. Uses follow. A node takes the type of its value by itself.
   */
  protected Decl redeclare(Decl decl) {
    return decl;
  }

  /**
   * Hook: returns what takes the place of an expression; a sink must stay a reference. By default
   * it rewrites the operands, and follows what was redeclared or {@linkplain #replace replaced}.
   */
  protected Expr rewrite(Expr expr) {
    if (expr instanceof Decl decl) {
      Ref replacement = decl.slot() < replacements.length ? replacements[decl.slot()] : null;
      return replacement == null ? decl : replacement;
    }
    return expr.map(operands);
  }

  /**
   * Hook: {@linkplain #emit emits} what takes the place of a statement, which may be nothing. By
   * default that is the statement with its parts {@linkplain #rebuild rebuilt}.
   */
  protected void rewrite(Stmt stmt) {
    emit(rebuild(stmt));
  }

  /**
   * Hook: returns what takes the place of an annotation; null drops it. By default its target
   * follows what was redeclared or replaced. One on a declaration that is gone is dropped.
   */
  protected @Nullable Annotation rewrite(Annotation annotation) {
    Ref target = annotation.target();
    return target == null ? annotation : annotation.withTarget(Ref.required(follow(target)));
  }

  /** Returns a statement with its expressions, its declaration and its blocks rewritten. */
  protected final Stmt rebuild(Stmt stmt) {
    if (stmt instanceof Node node) {
      Expr value = rewrite(node.value());
      Decl decl = redeclare(node.decl());
      decl =
          redeclared(
              node.decl(), decl.type().equals(value.type()) ? decl : decl.withType(value.type()));
      return value == node.value() && decl == node.decl() ? node : new Node(decl, value);
    }
    if (stmt instanceof Register register) {
      // The declaration goes first, as a register may be its own reset value.
      Decl decl = redeclared(register.decl(), redeclare(register.decl()));
      return register.withDecl(decl).map(operands);
    }
    Stmt mapped = stmt.map(operands);
    if (mapped instanceof Connect) {
      return mapped;
    }
    if (mapped instanceof Declaration declaration) {
      return declaration.withDecl(redeclared(declaration.decl(), redeclare(declaration.decl())));
    }
    if (mapped instanceof Match match) {
      mapped = withBindersRedeclared(match);
    }
    List<List<Stmt>> blocks = new ArrayList<>(2);
    boolean changed = false;
    for (List<Stmt> block : mapped.blocks()) {
      List<Stmt> rewritten = rewriteBlock(block);
      changed |= rewritten != block;
      blocks.add(rewritten);
    }
    return changed ? mapped.withBlocks(blocks) : mapped;
  }

  /** Rewrites statements into the current block. */
  protected final void rewriteAll(List<Stmt> statements) {
    for (int i = 0; i < statements.size(); i++) {
      Stmt stmt = statements.get(i);
      current = stmt;
      rewrite(stmt);
    }
  }

  /** Rewrites statements into a block of their own, which is the given list if nothing changed. */
  protected final List<Stmt> rewriteBlock(List<Stmt> block) {
    List<Stmt> outer = output;
    Stmt outerStmt = current;
    output = new ArrayList<>(block.size());
    rewriteAll(block);
    List<Stmt> inner = output;
    output = outer;
    current = outerStmt;
    return areSame(inner, block) ? block : inner;
  }

  /** Adds a statement to the current block, as it is. */
  protected final void emit(Stmt stmt) {
    output.add(stmt);
  }

  /** Makes the uses of a declaration that are still to come name something else. */
  protected final void replace(Decl decl, Ref replacement) {
    replacements[decl.slot()] = replacement;
  }

  /** Makes a declaration at the current location; emit a statement that declares it. */
  protected final Decl declare(Decl.Kind kind, String name, Type type) {
    return slots.declare(kind, name, type, location());
  }

  /** Makes a declaration at another location; emit a statement that declares it. */
  protected final Decl declare(Decl.Kind kind, String name, Type type, Location place) {
    return slots.declare(kind, name, type, place);
  }

  /** Emits a node for a value and returns it; the name may be "". */
  protected final Decl node(String name, Expr value) {
    Node node = slots.node(name, value, location());
    emit(node);
    return node.decl();
  }

  /** Emits a wire and returns it. */
  protected final Decl wire(String name, Type type) {
    Decl wire = declare(Decl.Kind.WIRE, name, type);
    emit(new Wire(wire));
    return wire;
  }

  /** Emits a connect. */
  protected final void connect(Ref sink, Expr source) {
    emit(new Connect(location(), sink, source));
  }

  /** Adds a port, whose name must be new, after the others. The module's instances must follow. */
  protected final Decl addPort(Decl.Kind kind, String name, Type type) {
    Decl port = declare(kind, name, type);
    addedPorts.add(port);
    return port;
  }

  /** Adds an annotation to the new module. */
  protected final void annotate(Annotation annotation) {
    addedAnnotations.add(annotation);
  }

  /** Returns the old module. */
  protected final ModuleDef module() {
    return module;
  }

  /** Returns the location of the statement that is being rewritten. */
  protected final Location location() {
    return current == null ? portLocation : current.location();
  }

  private Decl redeclared(Decl old, Decl fresh) {
    if (fresh != old && old.slot() < replacements.length) {
      replace(old, fresh);
    }
    return fresh;
  }

  private Expr follow(Expr target) {
    if (target instanceof Decl decl) {
      return Objects.requireNonNullElse(replacements[decl.slot()], decl);
    }
    return target.map(this::follow);
  }

  private Match withBindersRedeclared(Match match) {
    List<Match.Arm> arms = new ArrayList<>();
    boolean changed = false;
    for (Match.Arm arm : match.arms()) {
      Decl binder = arm.binder();
      Decl fresh = binder == null ? null : redeclared(binder, redeclare(binder));
      changed |= fresh != binder;
      arms.add(new Match.Arm(arm.variant(), fresh, arm.body()));
    }
    return changed ? new Match(match.location(), match.subject(), arms) : match;
  }

  private ModuleDef assemble(List<Decl> ports) {
    List<Annotation> annotations = new ArrayList<>();
    for (Annotation annotation : module.annotations()) {
      Annotation rewritten = rewrite(annotation);
      if (rewritten != null) {
        annotations.add(rewritten);
      }
    }
    annotations.addAll(addedAnnotations);
    if (areSame(ports, module.ports())
        && areSame(output, module.body())
        && areSame(annotations, module.annotations())) {
      return module;
    }
    ModuleDef result = new ModuleDef(module.header(), ports, output, slots.count(), annotations);
    for (Annotation annotation : annotations) {
      if (annotation.target() != null) {
        return withoutOrphans(result);
      }
    }
    return result;
  }

  private static ModuleDef withoutOrphans(ModuleDef module) {
    BitSet declared = new BitSet(module.slotCount());
    module.forEachDecl(decl -> declared.set(decl.slot()));
    List<Annotation> kept = new ArrayList<>();
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target == null || declared.get(target.root().slot())) {
        kept.add(annotation);
      }
    }
    return module.withAnnotations(kept);
  }

  private static boolean areSame(List<?> a, List<?> b) {
    if (a.size() != b.size()) {
      return false;
    }
    for (int i = 0; i < a.size(); i++) {
      if (a.get(i) != b.get(i)) {
        return false;
      }
    }
    return true;
  }
}
