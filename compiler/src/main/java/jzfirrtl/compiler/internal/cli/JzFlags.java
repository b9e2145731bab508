package jzfirrtl.compiler.internal.cli;

import java.nio.file.Path;
import java.util.List;
import jzfirrtl.compiler.internal.Settings;
import jzfirrtl.jz.internal.JzOptions;
import jzfirrtl.jz.internal.board.ConstraintFormat;
import jzfirrtl.jz.internal.memoryfile.MemFormat;

/** The options that concern JZ-HDL. */
final class JzFlags {
  private static final Flag TRISTATE_DEFAULT =
      new Flag("--tristate-default", "GND|VCC", "JZ-HDL: the value of a released net.");
  private static final Flag MEM_FORMAT =
      new Flag("--mem-format", "auto|binary|hex|updatemem", "JZ-HDL: how a .mem file is read.");
  private static final Flag SANDBOX_ROOT =
      new Flag("--sandbox-root", "DIR", "JZ-HDL: let sources read this folder too.");
  private static final Flag ALLOW_TRAVERSAL =
      new Flag("--allow-traversal", "", "JZ-HDL: allow '..' in paths.");
  private static final Flag ALLOW_ABSOLUTE =
      new Flag("--allow-absolute-paths", "", "JZ-HDL: allow absolute paths.");

  static final List<Flag> READING =
      List.of(TRISTATE_DEFAULT, MEM_FORMAT, SANDBOX_ROOT, ALLOW_TRAVERSAL, ALLOW_ABSOLUTE);

  /** In the order of {@link ConstraintFormat}. */
  static final List<Flag> CONSTRAINTS =
      List.of(
          new Flag("--sdc", "FILE", "JZ-HDL: write the project's clocks."),
          new Flag("--xdc", "FILE", "JZ-HDL: write its clocks and pins for AMD's tools."),
          new Flag("--pcf", "FILE", "JZ-HDL: write its clocks and pins for nextpnr-ice40."),
          new Flag("--cst", "FILE", "JZ-HDL: write its pins for Gowin's tools."));

  private JzFlags() {}

  static JzOptions options(Arguments arguments) {
    String idle = arguments.text(TRISTATE_DEFAULT);
    return new JzOptions(
        idle == null ? null : Boolean.valueOf(idle.equalsIgnoreCase("VCC")),
        arguments.choice(MEM_FORMAT, MemFormat.AUTO),
        arguments.all(SANDBOX_ROOT).stream().map(Arguments::toPath).toList(),
        arguments.has(ALLOW_TRAVERSAL),
        arguments.has(ALLOW_ABSOLUTE));
  }

  static void addConstraintFiles(Arguments arguments, Settings settings) {
    for (int i = 0; i < CONSTRAINTS.size(); i++) {
      Path file = arguments.path(CONSTRAINTS.get(i));
      if (file != null) {
        settings.constraintFiles.put(ConstraintFormat.values()[i], file);
      }
    }
  }
}
