package jzfirrtl.pass;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;

/**
 * What the pipeline gives a pass for one run. Any thread may use it. Only the pipeline implements
 * it.
 */
public interface PassContext {
  /** Returns the circuit that the pass was given. */
  Circuit circuit();

  /** Returns where messages go. */
  Diagnostics diagnostics();

  /** Returns the value of an option for the whole circuit. */
  <T> T option(Option<T> option);

  /** Returns the value of an option for one module. */
  <T> T option(Option<T> option, ModuleDef module);

  /** Returns the value of an option for one declaration of a module. */
  <T> T option(Option<T> option, ModuleDef module, Decl target);

  /**
   * Returns the annotations of the circuit and its modules whose JSON {@code class} is the record's
   * name as Java writes it, such as {@code MyPass.Watch}. Each other member fills the component of
   * its name, which may be a string, a number, a boolean, an enum, a record, or a {@code List},
   * {@code Map} or {@code Optional} of these. One that does not fit is reported as an error.
   */
  <R extends Record> List<Annotated<R>> annotations(Class<R> type);

  /** Returns those of {@link #annotations(Class)} that are on one module or on its parts. */
  <R extends Record> List<Annotated<R>> annotations(Class<R> type, ModuleDef module);

  /** Applies a function to every module, in parallel, and returns the results in their order. */
  <R> List<R> mapModules(Circuit circuit, Function<ModuleDef, R> function);

  /**
   * Replaces every module, in parallel. A {@link DiagnosticException} is reported, and leaves its
   * module as it was.
   */
  default Circuit rewriteModules(Circuit circuit, UnaryOperator<ModuleDef> function) {
    return circuit.withModules(
        mapModules(
            circuit,
            module -> {
              try {
                return function.apply(module);
              } catch (DiagnosticException fault) {
                diagnostics().report(fault.orAt(module.header().location()).diagnostic());
                return module;
              }
            }));
  }
}
