package jzfirrtl.verilog.internal;

import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Register;

/** Writes what state holds when a simulation starts: random bits on request, and reset values. */
final class StartValues {
  private static final int WORD = 32;

  /** Registers share a statement up to this many bits, which keeps the block short. */
  private static final int SHARED_BITS = 4 * WORD;

  private static final int LINE_LENGTH = 80;

  private static final String PROLOGUE =
      """
              `ifdef INIT_RANDOM `INIT_RANDOM `endif
              `ifndef VERILATOR `ifdef RANDOMIZE_DELAY #`RANDOMIZE_DELAY; `endif `endif
      """;

  private final Scope scope;
  private final StringBuilder out = new StringBuilder();
  private boolean hasPrologue;

  StartValues(Scope scope) {
    this.scope = scope;
  }

  /** This has a block of its own, so that its delay holds nothing else back. */
  void write(List<MemoryWriter> memories) {
    if (scope.design.options().randomizeRegisters()) {
      randomizeRegisters();
    }
    applyResets();
    if (scope.design.options().randomizeMemories()) {
      randomizeMemories(memories);
    }
    if (!out.isEmpty()) {
      scope.simulation.items.append("    initial begin\n").append(out).append("    end\n");
    }
  }

  private void randomizeRegisters() {
    StringBuilder group = new StringBuilder();
    int bits = 0;
    boolean any = false;
    for (Register register : scope.body.registers) {
      Decl decl = register.decl();
      if (decl.width() == 0 || scope.powerUpValue(decl) != null) {
        continue;
      }
      if (!any) {
        open("RANDOMIZE_REG_INIT");
        any = true;
      } else if (bits + decl.width() > SHARED_BITS || group.length() > LINE_LENGTH) {
        assign(out.append("        {").append(group).append('}'), bits);
        group.setLength(0);
        bits = 0;
      }
      group.append(bits == 0 ? "" : ", ").append(scope.names.of(decl));
      bits += decl.width();
    }
    if (any) {
      assign(out.append("        {").append(group).append('}'), bits);
      out.append("      `endif\n");
    }
  }

  /** A reset that is high from the start has no edge. */
  private void applyResets() {
    for (Register register : scope.body.registers) {
      Expr reset = register.reset();
      Expr value = register.resetValue();
      Decl decl = register.decl();
      if (reset != null
          && value != null
          && reset.type().is(GroundType.Kind.ASYNC_RESET)
          && decl.width() > 0
          && scope.powerUpValue(decl) == null) {
        scope.writer(out.append("      if (")).write(reset, 1);
        scope
            .writer(out.append(") ").append(scope.names.of(decl)).append(" = "))
            .write(value, decl.width());
        out.append(";\n");
      }
    }
  }

  private void randomizeMemories(List<MemoryWriter> memories) {
    String index = null;
    for (MemoryWriter array : memories) {
      if (array.wordWidth() == 0
          || array.memory().depth() > Integer.MAX_VALUE
          || hasContents(array.memory())) {
        continue;
      }
      if (index == null) {
        index = scope.names.fresh("_word");
        scope
            .simulation
            .items
            .append("    `ifdef RANDOMIZE_MEM_INIT integer ")
            .append(index)
            .append("; `endif\n");
        open("RANDOMIZE_MEM_INIT");
      }
      out.append("        for (")
          .append(index)
          .append(" = 0; ")
          .append(index)
          .append(" < ")
          .append(array.memory().depth());
      out.append("; ").append(index).append(" = ").append(index).append(" + 1)\n          ");
      assign(out.append(array.name()).append('[').append(index).append(']'), array.wordWidth());
    }
    out.append(index == null ? "" : "      `endif\n");
  }

  private boolean hasContents(Memory memory) {
    for (Annotation annotation : scope.body.annotations(memory.decl())) {
      if (annotation.is(Annotations.MEMORY_FILL)
          || annotation.is(Annotations.MEMORY_WORDS)
          || annotation.is(Annotations.MEMORY_FILE)) {
        return true;
      }
    }
    return false;
  }

  private void open(String macro) {
    scope.simulation.macros.add(Macro.RANDOM);
    out.append("      `ifdef ").append(macro).append('\n');
    if (hasPrologue) {
      out.append("        `ifndef RANDOMIZE_REG_INIT\n")
          .append(PROLOGUE.indent(2))
          .append("        `endif\n");
    } else {
      out.append(PROLOGUE);
    }
    hasPrologue = true;
  }

  private void assign(StringBuilder line, int bits) {
    boolean cast = !scope.design.options().verilog2005();
    line.append(" = ");
    if (cast) {
      line.append(bits).append("'(");
    }
    if (bits <= WORD) {
      line.append("`RANDOM");
    } else {
      // The macro may be a plain number, which has no size and cannot be concatenated.
      String word = cast ? "32'(`RANDOM)" : "$unsigned(`RANDOM)";
      line.append('{').append(word);
      for (int low = WORD; low < bits; low += WORD) {
        line.append(low % SHARED_BITS == 0 ? ",\n          " : ", ").append(word);
      }
      line.append('}');
    }
    line.append(cast ? ");\n" : ";\n");
  }
}
