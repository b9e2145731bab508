package jzfirrtl.pass;

import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.pass.internal.PipelineRule;
import org.jspecify.annotations.Nullable;

/**
 * One of a pass's own annotations, with its target resolved.
 *
 * @param <R> the record that the pass declares
 * @param value the members of the annotation
 * @param module the module that holds the target; the main module if the target is the circuit
 * @param target the signal, instance or memory; null if the target is the module or the circuit
 */
public record Annotated<R extends Record>(R value, ModuleDef module, @Nullable Ref target) {
  /**
   * Returns the target, for a pass that needs a ground signal.
   *
   * @throws DiagnosticException if the target is anything else
   */
  public Ref signal() {
    if (target != null && target.type() instanceof GroundType) {
      return target;
    }
    throw new DiagnosticException(
        PipelineRule.PASS_ANNOTATION,
        target == null ? module.header().location() : target.root().location(),
        value.getClass().getName().replace('$', '.'),
        "needs a ground signal as its target, not '" + (target == null ? module : target) + "'");
  }
}
