package jzfirrtl.pass.internal.strip;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.PropertyAssert;
import jzfirrtl.ir.PropertyAssign;
import jzfirrtl.ir.PropertyType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;
import jzfirrtl.ir.internal.Headers;
import org.jspecify.annotations.Nullable;

/** Removes the properties and the objects of one module, and the fields that hold properties. */
final class PropertyRemover extends Rewriter {
  private final Circuit circuit;

  PropertyRemover(ModuleDef module, Circuit circuit) {
    super(module);
    this.circuit = circuit;
  }

  ModuleDef remove() {
    ModuleDef done = run();
    List<Decl> ports = new ArrayList<>(done.ports());
    ports.removeIf(port -> isProperty(port.type()));
    return new ModuleDef(done.header(), ports, done.body(), done.slotCount(), done.annotations());
  }

  @Override
  protected Decl redeclare(Decl decl) {
    if (!decl.has(Feature.PROPERTY) || isProperty(decl.type())) {
      return decl;
    }
    BitSet constant = new BitSet();
    int next = 0;
    for (int i = 0; decl.hasConstLeaves() && i < decl.type().leafCount(); i++) {
      if (!isProperty(decl.type().leaf(i).type())) {
        constant.set(next++, decl.isConst(i));
      }
    }
    return decl.withType(hardwareOf(decl.type())).withConstLeaves(constant);
  }

  @Override
  protected Expr rewrite(Expr expr) {
    return expr.has(Feature.PROPERTY) ? super.rewrite(expr) : expr;
  }

  @Override
  protected void rewrite(Stmt stmt) {
    boolean isRemoved =
        stmt instanceof PropertyAssign
            || stmt instanceof PropertyAssert
            || (stmt instanceof Declaration declaration && isProperty(declaration.decl().type()))
            || (stmt instanceof Invalidate invalidate && isProperty(invalidate.target().type()))
            || (stmt instanceof Instance instance
                && Headers.isClass(circuit.module(instance.module())));
    if (!isRemoved) {
      super.rewrite(stmt);
    }
  }

  @Override
  protected @Nullable Annotation rewrite(Annotation annotation) {
    Ref target = annotation.target();
    return target != null && isProperty(target.type()) ? null : super.rewrite(annotation);
  }

  private static boolean isProperty(Type type) {
    return type instanceof PropertyType
        || (type instanceof VectorType vector && isProperty(vector.element()));
  }

  private static Type hardwareOf(Type type) {
    if (!type.has(Feature.PROPERTY)) {
      return type;
    }
    if (type instanceof VectorType vector) {
      return new VectorType(hardwareOf(vector.element()), vector.size());
    }
    List<BundleType.Field> fields = new ArrayList<>();
    for (BundleType.Field field : ((BundleType) type).fields()) {
      if (!isProperty(field.type())) {
        fields.add(new BundleType.Field(field.name(), field.flipped(), hardwareOf(field.type())));
      }
    }
    return new BundleType(fields);
  }
}
