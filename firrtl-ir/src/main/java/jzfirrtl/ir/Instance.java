package jzfirrtl.ir;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An instance of a module, or an object of a class. The type of its declaration is the module's
 * {@link ModuleDef#instanceType()}.
 *
 * @param module the name of the module; with a choice, of the default one
 */
public record Instance(Decl decl, String module, @Nullable Choice choice) implements Declaration {
  /** The modules that the cases of an option select, by case, in their order. */
  public record Choice(String option, Map<String, String> modules) {
    /** Copies the cases. */
    public Choice {
      modules = Collections.unmodifiableMap(new LinkedHashMap<>(modules));
    }
  }

  /** Makes an instance without a choice. */
  public Instance(Decl decl, String module) {
    this(decl, module, null);
  }

  @Override
  public Instance withDecl(Decl other) {
    return other == decl ? this : new Instance(other, module, choice);
  }

  @Override
  public Instance map(UnaryOperator<Expr> function) {
    return this;
  }
}
