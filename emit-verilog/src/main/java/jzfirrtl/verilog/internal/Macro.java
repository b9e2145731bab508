package jzfirrtl.verilog.internal;

import java.util.Set;

/** The defaults of the macros that modules use. A file starts with those that it needs. */
enum Macro {
  PRINTF_COND("`ifndef PRINTF_COND\n  `define PRINTF_COND 1\n`endif\n"),
  STOP_COND("`ifndef STOP_COND\n  `define STOP_COND 1\n`endif\n"),
  ASSERT_VERBOSE_COND("`ifndef ASSERT_VERBOSE_COND\n  `define ASSERT_VERBOSE_COND 1\n`endif\n"),
  RANDOM("`ifndef RANDOM\n  `define RANDOM $random\n`endif\n"),

  /** Icarus and Verilator stop at a sequence, so they get one only when the user says so. */
  SEQUENCES(
      """
      `ifndef __ICARUS__
        `ifndef VERILATOR
          `ifndef JZFIRRTL_SEQUENCES
            `define JZFIRRTL_SEQUENCES
          `endif
        `endif
      `endif
      """),

  /** All modules share one descriptor for each name. Icarus has no associative arrays for that. */
  LOG_FILES(
      """
      `ifndef JZFIRRTL_OPEN
        `ifdef SYNTHESIS
        `elsif __ICARUS__
          `define JZFIRRTL_OPEN(name) $fopen(name, "a")
          `define JZFIRRTL_CLOSE(file) $fclose(file);
        `else
          package jzfirrtl_files;
            int descriptors[string];
            function automatic int descriptor(string name);
              if (descriptors.exists(name) == 0) begin
                descriptors[name] = $fopen(name, "w");
                if (descriptors[name] == 0)
                  $error("cannot open %s", name);
              end
              return descriptors[name];
            endfunction
          endpackage
          `define JZFIRRTL_OPEN(name) jzfirrtl_files::descriptor(name)
          `define JZFIRRTL_CLOSE(file)
        `endif
      `endif
      """);

  private final String definition;

  Macro(String definition) {
    this.definition = definition;
  }

  static byte[] definitions(Set<Macro> macros) {
    StringBuilder out = new StringBuilder();
    for (Macro macro : values()) {
      if (macros.contains(macro)) {
        out.append(macro.definition);
      }
    }
    return ModuleText.utf8(out.isEmpty() ? out : out.append('\n'));
  }
}
