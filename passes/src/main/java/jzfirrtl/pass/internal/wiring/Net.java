package jzfirrtl.pass.internal.wiring;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import org.jspecify.annotations.Nullable;

/** What one module does with a signal that is carried through the hierarchy. */
final class Net {
  final String name;
  final Type type;

  /** The same signal in other modules, by their names. */
  final Map<String, Net> family;

  /** The signal comes from here, or else from {@link #provider}, or else through a new input. */
  @Nullable Ref source;

  @Nullable Instance provider;
  boolean exported;
  final List<Ref> sinks = new ArrayList<>();
  boolean resetsRegisters;

  /** The name of the new port, once it has one. */
  String port = "";

  Net(String name, Type type, Map<String, Net> family) {
    this.name = name;
    this.type = type;
    this.family = family;
  }

  boolean isImported() {
    return source == null && provider == null;
  }
}
