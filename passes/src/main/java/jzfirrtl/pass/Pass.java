package jzfirrtl.pass;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Circuit;

/** A step from one circuit to the next. It keeps no state between runs. See {@link ModulePass}. */
public interface Pass {
  /** Returns the name by which {@code --passes} asks for it. */
  String name();

  /** Returns one line of help. */
  String help();

  /** Returns its options. */
  default List<Option<?>> options() {
    return List.of();
  }

  /**
   * Returns the records that are this pass's own annotations; see {@link
   * PassContext#annotations(Class)}.
   */
  default List<Class<? extends Record>> annotations() {
    return List.of();
  }

  /** Returns the forms that must hold before it runs; the passes that give them are brought in. */
  default Set<Form> needs() {
    return Set.of();
  }

  /** Returns the forms that hold after it. */
  default Set<Form> gives() {
    return Set.of();
  }

  /**
   * Returns the forms that may no longer hold after it. By default that is all of them, so a pass
   * may add any construct, and what it adds is lowered again.
   */
  default Set<Form> breaks() {
    return EnumSet.allOf(Form.class);
  }

  /** Returns whether each module behaves as before at the ports that it keeps. */
  default boolean keepsBehaviour() {
    return true;
  }

  /** Returns the next circuit. Faults of the input go to the context's diagnostics. */
  Circuit run(Circuit circuit, PassContext context);
}
