package jzfirrtl.pass.internal.optimize;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import org.jspecify.annotations.Nullable;

/**
 * Drops the dead statements of one module, and gives its instances their modules' remaining ports.
 */
final class Sweeper implements UnaryOperator<Expr> {
  private final ModuleDef module;
  private final int index;
  private final Liveness liveness;
  private final Circuit outlines;

  /** The new reference for each leaf of an instance whose ports changed. */
  private final @Nullable Ref[] moved;

  private final IdentityHashMap<Decl, Decl> retyped = new IdentityHashMap<>();

  Sweeper(ModuleDef module, int index, Liveness liveness, Circuit outlines) {
    this.module = module;
    this.index = index;
    this.liveness = liveness;
    this.outlines = outlines;
    this.moved = new Ref[module.instances().isEmpty() ? 0 : module.slotCount()];
  }

  ModuleDef sweep() {
    List<Stmt> body = new ArrayList<>(module.body().size());
    for (int i = 0; i < module.body().size(); i++) {
      Stmt kept = keep(module.body().get(i));
      if (kept != null) {
        body.add(kept);
      }
    }
    List<Annotation> annotations = new ArrayList<>();
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target == null) {
        annotations.add(annotation);
      } else if (target instanceof Decl decl && liveness.isLive(index, decl)) {
        annotations.add(annotation.withTarget(retyped.getOrDefault(decl, decl)));
      } else if (!(target instanceof Decl) && liveness.isLive(index, target.slot())) {
        annotations.add(annotation.withTarget((Ref) apply(target)));
      }
    }
    return new ModuleDef(
        module.header(),
        outlines.modules().get(index).ports(),
        body,
        module.slotCount(),
        annotations);
  }

  @Override
  public Expr apply(Expr expr) {
    if (!(expr instanceof Ref ref)) {
      return expr.map(this);
    }
    Ref replacement = ref instanceof Decl || moved.length == 0 ? null : moved[ref.slot()];
    return replacement == null ? ref : replacement;
  }

  private @Nullable Stmt keep(Stmt stmt) {
    if (stmt instanceof Node node) {
      return liveness.isLive(index, node.decl().slot()) ? followed(node) : null;
    }
    if (stmt instanceof Connect connect) {
      Ref sink = connect.sink();
      if (liveness.isLive(index, sink.slot())) {
        return followed(connect);
      }
      boolean unusedMemoryInput =
          sink.root().kind() == Decl.Kind.MEMORY && liveness.isLive(index, sink.root());
      return unusedMemoryInput
          ? new Connect(connect.location(), sink, Exprs.zero(sink.type()))
          : null;
    }
    if (stmt instanceof Declaration declaration && !liveness.isLive(index, declaration.decl())) {
      return null;
    }
    return stmt instanceof Instance instance ? retype(instance) : followed(stmt);
  }

  private Stmt followed(Stmt stmt) {
    return retyped.isEmpty() ? stmt : stmt.map(this);
  }

  private Instance retype(Instance instance) {
    BundleType before = (BundleType) instance.decl().type();
    BundleType after = outlines.module(instance.module()).instanceType();
    if (after.fieldCount() == before.fieldCount()) {
      return instance;
    }
    Decl decl = instance.decl().withType(after);
    int old = 0;
    for (int i = 0; i < after.fieldCount(); i++) {
      while (!before.field(old).name().equals(after.field(i).name())) {
        old++;
      }
      Ref port = decl.field(i);
      for (int leaf = 0; leaf < port.type().leafCount(); leaf++) {
        moved[decl.slot() + before.leafOffset(old) + leaf] = port.leaf(leaf);
      }
    }
    retyped.put(instance.decl(), decl);
    return instance.withDecl(decl);
  }
}
