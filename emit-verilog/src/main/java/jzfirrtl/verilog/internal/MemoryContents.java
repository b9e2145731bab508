package jzfirrtl.verilog.internal;

import java.math.BigInteger;
import java.util.List;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import org.jspecify.annotations.Nullable;

/** Writes what a memory holds at the start, where synthesis can see it. */
final class MemoryContents {
  private final Scope scope;
  private final MemoryWriter array;

  MemoryContents(Scope scope, MemoryWriter array) {
    this.scope = scope;
    this.array = array;
  }

  void write(StringBuilder out) {
    for (Annotation annotation : scope.body.annotations(array.memory().decl())) {
      if (annotation.is(Annotations.MEMORY_FILE)) {
        out.append("  initial $readmem")
            .append(annotation.text("hexOrBinary", "h").equals("b") ? 'b' : 'h');
        out.append('(')
            .append(Syntax.quoted(annotation.text("filename", "")))
            .append(", ")
            .append(array.name())
            .append(");\n");
      } else if (annotation.is(Annotations.MEMORY_FILL)
          && annotation.members().get("value") instanceof BigInteger value) {
        writeWords(out, List.of(), value);
      } else if (annotation.is(Annotations.MEMORY_WORDS)
          && annotation.members().get("values") instanceof List<?> words) {
        writeWordsUpToLastRun(out, words);
      }
    }
  }

  /** A file that is shorter than its memory ends in a long run of one value, which takes a loop. */
  private void writeWordsUpToLastRun(StringBuilder out, List<?> words) {
    int runStart = words.size();
    while (runStart > 0 && words.get(runStart - 1).equals(words.get(words.size() - 1))) {
      runStart--;
    }
    if (words.size() == array.memory().depth() && words.size() - runStart > 4) {
      writeWords(out, words.subList(0, runStart), (BigInteger) words.get(runStart));
    } else {
      writeWords(out, words, null);
    }
  }

  private void writeWords(StringBuilder out, List<?> words, @Nullable BigInteger rest) {
    String index = rest == null ? "" : scope.names.fresh("_" + array.name() + "_word");
    out.append(rest == null ? "" : "  integer " + index + ";\n").append("  initial begin\n");
    String start = "    " + array.name() + "[";
    String middle = "] = " + array.wordWidth() + "'h";
    reserve(out, (start.length() + middle.length() + 12L + array.wordWidth() / 4) * words.size());
    for (int i = 0; i < words.size(); i++) {
      BigInteger word = Concatenation.bitsOf((BigInteger) words.get(i), 0, array.wordWidth());
      Syntax.hex(out.append(start).append(i).append(middle), word).append(";\n");
    }
    if (rest != null) {
      if (array.memory().depth() > Integer.MAX_VALUE) {
        throw new DiagnosticException(
            VerilogRule.NO_VERILOG_FORM,
            array.memory().location(),
            "contents for 2^31 words or more");
      }
      out.append("    for (")
          .append(index)
          .append(" = ")
          .append(words.size())
          .append("; ")
          .append(index)
          .append(" < ")
          .append(array.memory().depth());
      out.append("; ").append(index).append(" = ").append(index).append(" + 1)\n");
      writeWord(out.append("      ").append(array.name()).append('[').append(index), rest);
    }
    out.append("  end\n");
  }

  /** Growing step by step would copy a large image several times. */
  private static void reserve(StringBuilder out, long characters) {
    out.ensureCapacity((int) Math.min(out.length() + characters + 1024, 1 << 30));
  }

  private void writeWord(StringBuilder out, BigInteger value) {
    Syntax.number(
            out.append("] = "),
            array.wordWidth(),
            Concatenation.bitsOf(value, 0, array.wordWidth()))
        .append(";\n");
  }
}
