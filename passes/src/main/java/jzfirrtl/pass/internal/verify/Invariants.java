package jzfirrtl.pass.internal.verify;

import java.util.HashSet;
import java.util.Set;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.ChirrtlPort;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Match;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.When;
import jzfirrtl.ir.Wire;
import org.jspecify.annotations.Nullable;

/** What holds of a module in every form: declarations before uses, and connects that fit. */
final class Invariants {
  private final ModuleDef module;
  private final Flaws flaws;
  private final @Nullable Decl[] declared;

  Invariants(ModuleDef module, Flaws flaws) {
    this.module = module;
    this.flaws = flaws;
    this.declared = new Decl[module.slotCount()];
  }

  void check() {
    Set<String> portNames = new HashSet<>();
    for (Decl port : module.ports()) {
      flaws.moveTo(port.location());
      declare(port);
      if (!port.isPort()) {
        flaws.add("'" + port + "' is among the ports, but is a " + port.kind());
      } else if (port.name().isEmpty() || !portNames.add(port.name())) {
        flaws.add("the port '" + port + "' needs a name of its own");
      }
    }
    module.forEachStatement(this::checkStatement);
    flaws.moveTo(module.header().location());
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target != null && !(isDeclared(target.root()) && target.isStatic())) {
        flaws.add(
            "the target '" + target + "' of " + annotation.className() + " is not declared here");
      }
    }
  }

  private void checkStatement(Stmt stmt) {
    flaws.moveTo(stmt.location());
    // A register may name itself as its reset value.
    if (stmt instanceof Register register) {
      declare(register.decl());
    }
    stmt.forEachExpr(this::checkUses);
    if (stmt instanceof Declaration declaration) {
      checkDeclaration(declaration);
    } else if (stmt instanceof Connect connect) {
      checkConnect(connect.sink(), connect.source());
    } else if (stmt instanceof When when && !isCondition(when.condition().type())) {
      flaws.add("the condition '" + when.condition() + "' is " + when.condition().type());
    } else if (stmt instanceof Match match) {
      for (Match.Arm arm : match.arms()) {
        if (arm.binder() != null) {
          declare(arm.binder());
        }
      }
    }
  }

  private void checkDeclaration(Declaration declaration) {
    Decl decl = declaration.decl();
    if (decl.kind() != kindOf(declaration)) {
      flaws.add(
          "'" + decl + "' is a " + decl.kind() + ", but is declared as a " + kindOf(declaration));
    }
    if (declaration instanceof Register register) {
      checkRegister(register);
      return;
    }
    declare(decl);
    if (declaration instanceof Node node && !decl.type().equals(node.value().type())) {
      flaws.add(
          "the node '"
              + decl
              + "' is "
              + decl.type()
              + ", but its value is "
              + node.value().type());
    }
  }

  private void checkRegister(Register register) {
    Expr reset = register.reset();
    Expr value = register.resetValue();
    String subject = "the register '" + register.decl() + "' ";
    if (!register.clock().type().is(GroundType.Kind.CLOCK)) {
      flaws.add(subject + "has a clock of type " + register.clock().type());
    } else if ((reset == null) != (value == null)) {
      flaws.add(subject + "needs both a reset and a reset value, or neither");
    } else if (reset != null
        && !isCondition(reset.type())
        && !reset.type().is(GroundType.Kind.ASYNC_RESET)) {
      flaws.add(subject + "has a reset of type " + reset.type());
    } else if (value != null && !Types.areEquivalent(register.decl().type(), value.type())) {
      flaws.add(subject + "has a reset value of type " + value.type());
    }
  }

  private void checkConnect(Ref sink, Expr source) {
    if (!Types.areEquivalent(sink.type(), source.type())) {
      flaws.add("'" + sink + "' is " + sink.type() + ", but is connected to " + source.type());
    } else if (sink.flow() == Flow.SOURCE
        && sink.type().isPassive()
        && sink.type().leafCount() > 0) {
      flaws.add("'" + sink + "' is driven, but can only be read");
    }
  }

  private void checkUses(Expr expr) {
    if (expr instanceof Decl decl && !isDeclared(decl)) {
      flaws.add(
          "'"
              + decl
              + "' is used before it is declared, after it was replaced, or outside its module");
    }
    for (int i = 0; i < expr.operandCount(); i++) {
      checkUses(expr.operand(i));
    }
  }

  private void declare(Decl decl) {
    int end = decl.slot() + Math.max(1, decl.type().leafCount());
    if (end > declared.length) {
      flaws.add("'" + decl + "' was not made by the slots of this module");
      return;
    }
    for (int slot = decl.slot(); slot < end; slot++) {
      if (declared[slot] != null) {
        flaws.add(
            "'" + decl + "' is declared twice, or shares a slot with '" + declared[slot] + "'");
      }
      declared[slot] = decl;
    }
  }

  private boolean isDeclared(Decl decl) {
    return decl.slot() < declared.length && declared[decl.slot()] == decl;
  }

  private static boolean isCondition(Type type) {
    return type.is(GroundType.Kind.RESET) || (type.is(GroundType.Kind.UINT) && type.width() <= 1);
  }

  private static Decl.Kind kindOf(Declaration declaration) {
    if (declaration instanceof Node) {
      return Decl.Kind.NODE;
    } else if (declaration instanceof Wire) {
      return Decl.Kind.WIRE;
    } else if (declaration instanceof Register) {
      return Decl.Kind.REGISTER;
    } else if (declaration instanceof Instance) {
      return Decl.Kind.INSTANCE;
    }
    return declaration instanceof ChirrtlPort ? Decl.Kind.MEMORY_PORT : Decl.Kind.MEMORY;
  }
}
