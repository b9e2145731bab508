package jzfirrtl.compiler.internal;

import java.nio.file.Path;
import java.util.Optional;
import jzfirrtl.diagnostic.Source;
import jzfirrtl.ir.Circuit;
import org.jspecify.annotations.Nullable;

/** Hands a JZ-HDL input to its front end. */
final class JzInput {
  private JzInput() {}

  /**
   * Returns the circuit, or nothing once an error has been reported.
   *
   * @param path null if the text is in no file
   * @param top the module to compile without the project's wrapper, if one is chosen
   */
  static Optional<Circuit> read(
      Source source, @Nullable Path path, @Nullable String top, Compilation run) {
    throw CompilerRule.USAGE.fault("this build cannot read JZ-HDL");
  }
}
