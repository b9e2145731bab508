package jzfirrtl.firrtl.internal;

import java.util.Optional;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.firrtl.internal.parse.CircuitReader;
import jzfirrtl.ir.internal.Workers;

/** Reads FIRRTL of any version, and makes every check that needs no inference. */
public final class FirrtlReader {
  private FirrtlReader() {}

  /** Returns the circuit, or nothing if an error was reported. */
  public static Optional<Parsed> read(Source source, Workers workers, Diagnostics diagnostics) {
    return CircuitReader.read(source, workers, diagnostics);
  }
}
