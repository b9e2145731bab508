package jzfirrtl.compiler.internal.link;

import java.util.LinkedHashMap;
import java.util.Map;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;

/** Makes a module refer to the others of its input by the names that they have after linking. */
final class Renamer extends Rewriter {
  private final Map<String, String> renames;
  private final int unit;

  Renamer(ModuleDef module, Map<String, String> renames, int unit) {
    super(module);
    this.renames = renames;
    this.unit = unit;
  }

  @Override
  protected void rewrite(Stmt stmt) {
    if (stmt instanceof Instance instance) {
      Instance.Choice choice = instance.choice();
      if (choice != null) {
        Map<String, String> cases = new LinkedHashMap<>();
        choice.modules().forEach((name, module) -> cases.put(name, renamed(module)));
        choice = new Instance.Choice(choice.option(), cases);
      }
      emit(new Instance(instance.decl(), renamed(instance.module()), choice));
    } else {
      super.rewrite(stmt);
    }
  }

  @Override
  protected Expr rewrite(Expr expr) {
    return expr;
  }

  /** Each input numbers its groups of modules that must be merged by itself. */
  @Override
  protected Annotation rewrite(Annotation annotation) {
    if (!annotation.is(AnnotationClasses.MUST_DEDUP)) {
      return annotation;
    }
    String group = unit + ":" + annotation.text("group", "");
    return new Annotation(annotation.className(), Map.of("group", group), annotation.target());
  }

  private String renamed(String module) {
    return renames.getOrDefault(module, module);
  }
}
