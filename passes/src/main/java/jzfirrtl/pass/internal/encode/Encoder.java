package jzfirrtl.pass.internal.encode;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Force;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;

/**
 * Turns the leaves that have a {@link Feature} into integers. Two equivalent types may encode the
 * same value differently, so wherever a value meets another type it is converted, leaf by leaf.
 */
abstract class Encoder extends Rewriter {
  private final Feature feature;

  Encoder(ModuleDef module, Feature feature) {
    super(module);
    this.feature = feature;
  }

  /** Returns the integer type for a leaf that has the feature. */
  abstract Type encodedLeaf(Type leaf);

  /** Returns whether the integers for two equivalent leaves mean the same. */
  abstract boolean encodeAlike(Type from, Type to);

  /** Converts the integer for one leaf to that for an equivalent one. */
  abstract Expr convertLeaf(Expr value, Type from, Type to);

  /** Hook: returns the type of an expression of the old module. */
  Type typeOf(Expr old) {
    return old.type();
  }

  final Type encoded(Type type) {
    return type.has(feature)
        ? Types.mapLeaves(type, leaf -> leaf.has(feature) ? encodedLeaf(leaf) : leaf)
        : type;
  }

  @Override
  protected final Decl redeclare(Decl decl) {
    return decl.withType(encoded(decl.type()));
  }

  @Override
  protected Expr rewrite(Expr expr) {

    if (expr instanceof Prim mux && mux.op() == Op.MUX && mux.type().has(feature)) {
      Type type = typeOf(mux);
      return Prim.mux(rewrite(mux.first()), as(type, mux.second()), as(type, mux.third()));
    }
    if (expr instanceof Intrinsic call && call.type().has(feature)) {
      Type type = typeOf(call);
      List<Expr> operands = new ArrayList<>();
      for (Expr operand : call.operands()) {
        operands.add(
            Types.areEquivalent(type, operand.type()) ? as(type, operand) : rewrite(operand));
      }
      return new Intrinsic(call.name(), call.parameters(), operands, encoded(type));
    }
    return super.rewrite(expr);
  }

  @Override
  protected void rewrite(Stmt stmt) {
    if (stmt instanceof Connect connect && connect.sink().type().has(feature)) {
      Ref sink = (Ref) rewrite(connect.sink());
      assign(sink, typeOf(connect.sink()), rewrite(connect.source()), typeOf(connect.source()));
    } else if (stmt instanceof Register register
        && register.decl().has(feature)
        && register.reset() != null
        && register.resetValue() != null) {
      Decl decl = redeclare(register.decl());
      replace(register.decl(), decl);
      Expr value = as(typeOf(register.decl()), register.resetValue());
      emit(new Register(decl, rewrite(register.clock()), rewrite(register.reset()), value));
    } else if (stmt instanceof Memory memory && memory.dataType().has(feature)) {
      Memory changed = memory.withDataType(encoded(memory.dataType()));
      replace(memory.decl(), changed.decl());
      emit(changed);
    } else if (stmt instanceof Force force && force.value() != null && force.value().has(feature)) {
      Expr clock = force.clock() == null ? null : rewrite(force.clock());
      Expr value = as(((ProbeType) typeOf(force.probe())).target(), force.value());
      emit(new Force(location(), clock, rewrite(force.enable()), rewrite(force.probe()), value));
    } else {
      super.rewrite(stmt);
    }
  }

  /** Rewrites an expression of the old module, in the encoding of an equivalent type. */
  final Expr as(Type to, Expr old) {
    Expr value = rewrite(old);
    Type from = typeOf(old);
    if (areAlike(from, to)) {
      return value;
    }
    if (!to.isAggregate()) {
      return convertLeaf(value, from, to);
    }
    Decl converted = wire("", encoded(to));
    assign(converted, to, value, from);
    return converted;
  }

  /** Connects two values that are encoded already, given the types that they had. */
  final void assign(Ref sink, Type sinkType, Expr source, Type sourceType) {
    if (areAlike(sourceType, sinkType)) {
      connect(sink, source);
      return;
    }
    if (!sinkType.isAggregate()) {
      connect(sink, convertLeaf(source, sourceType, sinkType));
      return;
    }
    Ref whole = named(source);
    for (int i = 0; i < sinkType.leafCount(); i++) {
      Type left = sinkType.leaf(i).type();
      Type right = sourceType.leaf(i).type();
      if (sinkType.leaf(i).flipped()) {
        assign(whole.leaf(i), right, sink.leaf(i), left);
      } else {
        assign(sink.leaf(i), left, whole.leaf(i), right);
      }
    }
  }

  final Ref named(Expr value) {
    return value instanceof Ref ref ? ref : node("", value);
  }

  private boolean areAlike(Type from, Type to) {
    if (!to.has(feature) || from.equals(to)) {
      return true;
    }
    for (int i = 0; i < to.leafCount(); i++) {
      Type leaf = to.leaf(i).type();
      if (leaf.has(feature) && !encodeAlike(from.leaf(i).type(), leaf)) {
        return false;
      }
    }
    return true;
  }
}
