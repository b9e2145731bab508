package jzfirrtl.pass.internal.inline;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Wire;
import jzfirrtl.pass.internal.memory.LowerMemories;
import org.jspecify.annotations.Nullable;

/** Copies the body of one module into the module that is being expanded, and so on down. */
final class BodyCopier implements UnaryOperator<Expr> {
  /** What the copies that go into one module share. */
  private record Host(Requests requests, Slots slots, List<Annotation> annotations) {}

  private final Host host;
  private final ModuleDef module;

  /** The path of instances down to this copy; "" for the host's own body. */
  private final String path;

  private final boolean flattening;

  /** The wire for each leaf of a port of this copy, or of an instance that it has inlined. */
  private final @Nullable Decl[] wireBySlot;

  private final @Nullable Decl[] copyBySlot;
  private final BitSet goneInstances = new BitSet();

  private BodyCopier(Host host, ModuleDef module, String path, boolean flattening) {
    this.host = host;
    this.module = module;
    this.path = path;
    this.flattening = flattening || host.requests.flattens(module);
    this.wireBySlot = new Decl[module.slotCount()];
    this.copyBySlot = new Decl[module.slotCount()];
  }

  static ModuleDef expand(ModuleDef module, Requests requests) {
    Host host = new Host(requests, new Slots(module), new ArrayList<>());
    BodyCopier copier = new BodyCopier(host, module, "", false);
    List<Stmt> body = new ArrayList<>();
    copier.copy(module.body(), body, false);
    copier.copyAnnotations();
    return module.withBody(body, host.slots.count()).withAnnotations(host.annotations);
  }

  @Override
  public Expr apply(Expr expr) {
    Decl wire = expr instanceof Ref ref ? wireBySlot[ref.slot()] : null;
    if (wire != null) {
      return wire;
    }
    if (expr instanceof Decl decl) {
      return Objects.requireNonNullElse(copyBySlot[decl.slot()], decl);
    }
    return expr.map(this);
  }

  private void copy(List<Stmt> block, List<Stmt> output, boolean inLayer) {
    for (Stmt stmt : block) {
      if (stmt instanceof Instance instance
          && host.requests.inlines(module, instance, flattening, inLayer)) {
        inline(instance, output, inLayer);
      } else if (stmt instanceof LayerBlock layer) {
        List<Stmt> body = new ArrayList<>();
        copy(layer.body(), body, true);
        output.add(new LayerBlock(layer.location(), layer.layer(), body));
      } else if (stmt instanceof Declaration declaration && !path.isEmpty()) {
        Decl old = declaration.decl();
        Decl copy = host.slots.declare(old.kind(), nameOf(old), old.type(), old.location());
        copy = constAs(old, 0, copy);
        copyBySlot[old.slot()] = copy;
        output.add(declaration.withDecl(copy).map(this));
        if (stmt instanceof Memory) {
          keepOptionsOfModule(copy);
        }
      } else {
        output.add(stmt.map(this));
      }
    }
  }

  private void inline(Instance instance, List<Stmt> output, boolean inLayer) {
    Decl decl = instance.decl();
    ModuleDef child = host.requests.moduleOf(instance);
    String childPath = decl.name().isEmpty() ? decl.toString() : nameOf(decl);
    BodyCopier copier = new BodyCopier(host, child, childPath, flattening);
    int next = 0;
    for (Decl port : child.ports()) {
      for (int i = 0; i < port.type().leafCount(); i++, next++) {
        Type.Leaf leaf = decl.type().leaf(next);
        Decl wire =
            host.slots.declare(
                Decl.Kind.WIRE, childPath.concat(leaf.suffix()), leaf.type(), decl.location());
        wire = constAs(port, i, wire);
        output.add(new Wire(wire));
        wireBySlot[decl.slot() + next] = wire;
        copier.wireBySlot[port.slot() + i] = wire;
      }
    }
    goneInstances.set(decl.slot());
    copier.copy(child.body(), output, inLayer);
    copier.copyAnnotations();
  }

  /** Returns the copy with the {@code const} of the original's leaves, from the given one on. */
  private static Decl constAs(Decl original, int firstLeaf, Decl copy) {
    if (!original.hasConstLeaves()) {
      return copy;
    }
    BitSet leaves = new BitSet();
    for (int leaf = 0; leaf < copy.type().leafCount(); leaf++) {
      leaves.set(leaf, original.isConst(firstLeaf + leaf));
    }
    return copy.withConstLeaves(leaves);
  }

  /** The style that a module gave its memories outlasts the module. */
  private void keepOptionsOfModule(Decl memory) {
    for (Annotation annotation : module.annotations()) {
      if (annotation.target() == null && LowerMemories.isOwnOption(annotation)) {
        host.annotations.add(annotation.withTarget(memory));
      }
    }
  }

  /** A temporary keeps its leading underscore, by which it is known as one. */
  private String nameOf(Decl decl) {
    if (path.isEmpty() || decl.name().isEmpty()) {
      return decl.name();
    }
    return decl.isTemporary() ? "_" + path + decl.name() : path + "_" + decl.name();
  }

  /** What was said of an inlined module or instance as a whole goes with it. */
  private void copyAnnotations() {
    for (Annotation annotation : Requests.unspent(module.annotations())) {
      Ref target = annotation.target();
      if (target == null) {
        if (path.isEmpty() || annotation.is(Annotations.BLACK_BOX_INLINE)) {
          host.annotations.add(annotation);
        }
        continue;
      }
      boolean ofGoneInstance = goneInstances.get(target.root().slot());
      if (!ofGoneInstance && (path.isEmpty() || !target.root().isPort())) {
        host.annotations.add(annotation.withTarget((Ref) apply(target)));
      } else if (!ofGoneInstance || !(target instanceof Decl)) {
        for (int leaf = 0; leaf < target.type().leafCount(); leaf++) {
          host.annotations.add(annotation.withTarget(wireBySlot[target.slot() + leaf]));
        }
      }
    }
  }
}
