package jzfirrtl.compiler.internal;

import java.util.List;
import jzfirrtl.ir.Circuit;
import jzfirrtl.pass.internal.PassObserver;
import jzfirrtl.verilog.internal.OutputFile;

/** Looks inside one compilation: at its start, around each pass, and at its end. */
public interface Inspector extends PassObserver {
  /** The inputs are about to be read. */
  default void start(Compilation compilation) {}

  /** The inputs have been read and linked, and no pass has run. */
  default void loaded(Circuit circuit) {}

  /** The last pass has run, and the output has been made but not written. There is no error. */
  default void finish(Circuit circuit, List<OutputFile> files) {}
}
