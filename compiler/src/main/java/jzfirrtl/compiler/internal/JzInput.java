package jzfirrtl.compiler.internal;

import java.nio.file.Path;
import java.util.Optional;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.ir.Circuit;
import jzfirrtl.jz.internal.JzFrontend;
import jzfirrtl.jz.internal.board.Board;
import jzfirrtl.verilog.internal.VerilogEmitter;
import org.jspecify.annotations.Nullable;

/** Hands a JZ-HDL input to its front end. */
final class JzInput {
  private JzInput() {}

  /**
   * Returns the circuit, or nothing once an error has been reported.
   *
   * @param path null if the text is in no file
   * @param isLinked whether there are other inputs
   */
  static Optional<Circuit> read(
      Source source, @Nullable Path path, boolean isLinked, Compilation run) {
    Settings settings = run.settings();
    Optional<JzFrontend.Result> result =
        JzFrontend.compile(
            source,
            path,
            settings.top,
            isLinked,
            settings.jz,
            run.sourceFiles(),
            run.diagnostics());
    Board board = result.isPresent() ? result.get().board() : null;
    if (board != null && !settings.constraintFiles.isEmpty()) {
      board
          .pinNames()
          .forEach(
              (name, at) -> {
                if (VerilogEmitter.isReserved(name)) {
                  run.diagnostics().report(CompilerRule.PIN_IS_KEYWORD, at, name);
                }
              });
      settings.constraintFiles.forEach(
          (format, file) -> run.addSideFile(file, board.constraints(format)));
    }
    return result.map(JzFrontend.Result::circuit);
  }
}
