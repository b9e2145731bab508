package jzfirrtl.pass.internal.wiring;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;
import org.jspecify.annotations.Nullable;

/**
 * Turns the reset of each register that an annotated asynchronous reset reaches into a value at
 * power-up, as an FPGA's bitstream gives it.
 */
public final class Preset extends BuiltInPass {
  /** Makes the pass. */
  public Preset() {
    super(
        "preset",
        "turn an annotated reset into values at power-up",
        Set.of(Form.NO_CHOICES, Form.GROUND, Form.WHEN_FREE),
        Set.of());
  }

  @Override
  public boolean keepsBehaviour() {
    return false;
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    if (!isAskedFor(circuit)) {
      return circuit;
    }
    PresetTree tree = new PresetTree(circuit);
    List<ModuleDef> modules = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      modules.add(new PowerUps(module, tree).run());
    }
    return circuit.withModules(modules);
  }

  private static boolean isAskedFor(Circuit circuit) {
    for (ModuleDef module : circuit.modules()) {
      for (Annotation annotation : module.annotations()) {
        if (isPreset(annotation)) {
          return true;
        }
      }
    }
    return false;
  }

  static boolean isPreset(Annotation annotation) {
    return annotation.is(AnnotationClasses.PRESET)
        || annotation.is(AnnotationClasses.PRESET_REGISTER);
  }

  private static final class PowerUps extends Rewriter {
    private final PresetTree tree;

    PowerUps(ModuleDef module, PresetTree tree) {
      super(module);
      this.tree = tree;
    }

    @Override
    protected void rewrite(Stmt stmt) {
      if (stmt instanceof Register register && tree.isPreset(module(), register)) {
        Decl decl = register.decl();
        Expr value = register.resetValue();
        BigInteger start = value == null ? null : tree.constant(module(), value);
        if (start == null) {
          throw WiringRule.PRESET_VALUE.at(location(), decl);
        }
        emit(new Register(decl, register.clock(), null, null));
        annotate(
            Annotations.powerUp(
                decl, Literal.wrapping(GroundType.uint(decl.width()), start).value()));
      } else {
        super.rewrite(stmt);
      }
    }

    @Override
    protected @Nullable Annotation rewrite(Annotation annotation) {
      return isPreset(annotation) ? null : annotation;
    }
  }
}
