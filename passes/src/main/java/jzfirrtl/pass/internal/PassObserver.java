package jzfirrtl.pass.internal;

import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Pass;

/** Watches the pipeline. Observers nest: the last to hear "before" is the first to hear "after". */
public interface PassObserver {
  /** A pass is about to run. */
  default void before(Pass pass, Circuit circuit) {}

  /** A pass has run without errors; {@code forms} are those that hold of {@code after}. */
  default void after(Pass pass, Circuit before, Circuit after, Set<Form> forms) {}
}
