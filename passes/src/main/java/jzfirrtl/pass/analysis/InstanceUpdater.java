package jzfirrtl.pass.analysis;

import java.util.function.Function;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;

/** Declares anew each instance whose module has other ports than it knows of. */
class InstanceUpdater extends Rewriter {
  private final Function<String, ModuleDef> modules;

  InstanceUpdater(ModuleDef module, Function<String, ModuleDef> modules) {
    super(module);
    this.modules = modules;
  }

  static boolean isStale(ModuleDef module, Function<String, ModuleDef> modules) {
    return module.instances().stream().anyMatch(instance -> isStale(instance, modules));
  }

  private static boolean isStale(Instance instance, Function<String, ModuleDef> modules) {
    return !instance.decl().type().equals(modules.apply(instance.module()).instanceType());
  }

  /** Hook: runs after the new declaration of an instance. */
  void updated(Instance old, Decl fresh, ModuleDef child) {}

  @Override
  protected final void rewrite(Stmt stmt) {
    if (stmt instanceof Instance instance && isStale(instance, modules)) {
      ModuleDef child = modules.apply(instance.module());
      Decl fresh = declare(Decl.Kind.INSTANCE, instance.decl().name(), child.instanceType());
      replace(instance.decl(), fresh);
      emit(instance.withDecl(fresh));
      updated(instance, fresh, child);
    } else {
      super.rewrite(stmt);
    }
  }
}
