package jzfirrtl.pass;

import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import org.jspecify.annotations.Nullable;

/**
 * One of a pass's own annotations, with its target resolved.
 *
 * @param <R> the record that the pass declares
 * @param value the members of the annotation
 * @param module the module that holds the target; the main module if the target is the circuit
 * @param target the signal, instance or memory; null if the target is the module or the circuit
 */
public record Annotated<R extends Record>(R value, ModuleDef module, @Nullable Ref target) {}
