package jzfirrtl.pass.internal.probes;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import org.jspecify.annotations.Nullable;

/** A rewrite that takes some probes out of a module: its wires, its defines and its ports. */
public abstract class ProbeRemover extends Rewriter {
  protected ProbeRemover(ModuleDef module) {
    super(module);
  }

  /** Hook: returns whether a probe of this type goes. */
  protected abstract boolean removes(ProbeType type);

  /** Hook: returns the type that a probe gets if it stays. */
  protected ProbeType retyped(ProbeType type) {
    return type;
  }

  /** Returns the rewritten module. */
  public final ModuleDef remove() {
    ModuleDef done = run();
    List<Decl> ports = new ArrayList<>();
    for (Decl port : done.ports()) {
      if (!goes(port.type())) {
        ports.add(port);
      }
    }
    return new ModuleDef(done.header(), ports, done.body(), done.slotCount(), done.annotations());
  }

  @Override
  protected Decl redeclare(Decl decl) {
    if (!decl.type().has(Feature.PROBE) || goes(decl.type())) {
      return decl;
    }
    if (!(decl.type() instanceof BundleType instance)) {
      return decl.withType(retypedIfProbe(decl.type()));
    }
    List<BundleType.Field> ports = new ArrayList<>();
    for (BundleType.Field port : instance.fields()) {
      if (!goes(port.type())) {
        ports.add(new BundleType.Field(port.name(), port.flipped(), retypedIfProbe(port.type())));
      }
    }
    return decl.withType(new BundleType(ports));
  }

  @Override
  protected void rewrite(Stmt stmt) {
    boolean gone =
        stmt instanceof Define define
            ? goes(define.sink().type())
            : stmt instanceof Declaration declaration && goes(declaration.decl().type());
    if (!gone) {
      super.rewrite(stmt);
    }
  }

  @Override
  protected @Nullable Annotation rewrite(Annotation annotation) {
    Ref target = annotation.target();
    return target != null && goes(target.type()) ? null : super.rewrite(annotation);
  }

  private boolean goes(Type type) {
    return type instanceof ProbeType probe && removes(probe);
  }

  private Type retypedIfProbe(Type type) {
    return type instanceof ProbeType probe ? retyped(probe) : type;
  }
}
