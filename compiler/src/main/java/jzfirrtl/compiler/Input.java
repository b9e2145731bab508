package jzfirrtl.compiler;

import java.nio.file.Path;
import jzfirrtl.compiler.internal.Origin;
import jzfirrtl.ir.Circuit;

/** A design to compile. Its name says which language it is in, or else its text does. */
public final class Input {
  private final Origin origin;

  private Input(Origin origin) {
    this.origin = origin;
  }

  /** Names a file of FIRRTL or JZ-HDL, which may be packed with gzip. */
  public static Input file(Path path) {
    return new Input(new Origin.File(path));
  }

  /** Wraps FIRRTL or JZ-HDL text; messages show the name. */
  public static Input text(String name, String text) {
    return new Input(new Origin.Text(name, text));
  }

  /** Wraps a circuit that was built, or that an earlier compilation left. */
  public static Input circuit(Circuit circuit) {
    return new Input(new Origin.Built(circuit));
  }

  Origin origin() {
    return origin;
  }
}
