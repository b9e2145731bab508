package jzfirrtl.compiler.internal;

import java.util.List;
import jzfirrtl.ir.Circuit;
import org.jspecify.annotations.Nullable;

/** Writes a circuit as FIRRTL, with its annotations inline. */
public final class FirrtlText {
  private FirrtlText() {}

  /** Returns the UTF-8 text in pieces; without a version, in the newest syntax. */
  public static List<byte[]> of(Circuit circuit, @Nullable String version, Compilation run) {
    throw CompilerRule.USAGE.fault("this build cannot write FIRRTL");
  }
}
