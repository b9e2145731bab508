package jzfirrtl.pass.internal.infer;

import java.math.BigInteger;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Force;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.When;

/** The rules of statements that could not be checked while a type was open. */
public final class InferredChecks {
  private final Diagnostics diagnostics;

  InferredChecks(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Checks a module in which another pass than inference has settled widths. */
  public static void checkAll(ModuleDef module, Diagnostics diagnostics) {
    module.forEachStatement(new InferredChecks(diagnostics)::check);
  }

  void check(Stmt stmt) {
    if (stmt instanceof Connect connect) {
      connectable(stmt, connect.sink(), connect.source());
    } else if (stmt instanceof When when) {
      oneBit(stmt, "a condition", when.condition());
    } else if (stmt instanceof Register register) {
      if (register.reset() != null && register.resetValue() != null) {
        oneBit(stmt, "a reset", register.reset());
        connectable(stmt, register.decl(), register.resetValue());
      }
    } else if (stmt instanceof Define define) {
      Type sink = define.sink().type();
      Type source = define.source().type();
      if (!agree(sink, source)) {
        differ(stmt, "both sides of a define must show the same type", sink, source);
      }
    } else if (stmt instanceof Attach attach) {
      checkAttach(attach);
    } else if (stmt instanceof Effect effect) {
      checkEffect(effect);
    }
  }

  void check(Annotation annotation) {
    Ref target = annotation.target();
    if (target != null
        && annotation.is(Annotations.POWER_UP)
        && annotation.members().get("value") instanceof BigInteger value) {
      Type narrow = AnnotationClasses.leafThatCannotStartAt(value, target.type());
      if (narrow != null) {
        diagnostics.report(
            InferRule.INFERRED_TOO_NARROW, target.root().location(), target, narrow, value);
      }
    }
  }

  private void checkAttach(Attach attach) {
    for (Expr net : attach.nets()) {
      Type first = attach.nets().get(0).type();
      if (!agree(first, net.type())) {
        differ(attach, "attached nets must have the same width", first, net.type());
        return;
      }
    }
  }

  private void checkEffect(Effect effect) {
    oneBit(effect, "an enable", effect.enable());
    if (effect instanceof Check check) {
      oneBit(effect, "a predicate", check.predicate());
    } else if (effect instanceof Force force && force.value() != null) {
      Type shown = Shape.shown(force.probe().type());
      if (!Types.areEquivalent(shown, force.value().type())) {
        differ(effect, "a forced value must suit its probe", shown, force.value().type());
      }
    }
  }

  private void connectable(Stmt stmt, Expr sink, Expr source) {
    if (!Types.areEquivalent(sink.type(), source.type())) {
      differ(stmt, "connected values need equivalent types", sink.type(), source.type());
    }
  }

  private void oneBit(Stmt stmt, String role, Expr value) {
    if (value.width() != 1 && value.width() != Type.UNKNOWN_WIDTH) {
      diagnostics.report(
          InferRule.INFERRED_NOT_ONE_BIT, stmt.location(), role, value, value.type());
    }
  }

  private void differ(Stmt stmt, String rule, Type a, Type b) {
    diagnostics.report(InferRule.INFERRED_TYPES_DIFFER, stmt.location(), rule, a, b);
  }

  /** Returns whether two types are equivalent, and have the same widths where both are known. */
  private static boolean agree(Type first, Type second) {
    Type a = Shape.shown(first);
    Type b = Shape.shown(second);
    if (!Types.areEquivalent(a, b)) {
      return false;
    }
    for (int i = 0; i < Shape.partCount(a); i++) {
      if (!agree(Shape.partType(a, i), Shape.partType(b, i))) {
        return false;
      }
    }
    return a.width() == b.width() || Math.min(a.width(), b.width()) == Type.UNKNOWN_WIDTH;
  }
}
