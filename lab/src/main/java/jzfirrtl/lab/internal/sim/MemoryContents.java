package jzfirrtl.lab.internal.sim;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.BiConsumer;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Memory;
import jzfirrtl.lab.internal.LabRule;

/** Puts into a memory's banks what its annotations say that it starts with. */
final class MemoryContents {
  private MemoryContents() {}

  static void load(
      Memory memory, List<Annotation> annotations, List<List<Bank>> leaves, boolean lenient) {
    List<Bank> banks = leaves.stream().flatMap(List::stream).toList();
    for (Annotation annotation : annotations) {
      if (annotation.is(Annotations.MEMORY_FILL)
          && annotation.members().get("value") instanceof BigInteger value) {
        split(banks, value, (bank, part) -> bank.fill = part);
      } else if (annotation.is(Annotations.MEMORY_WORDS)
          && annotation.members().get("values") instanceof List<?> words) {
        for (int address = 0; address < words.size(); address++) {
          store(banks, address, (BigInteger) words.get(address));
        }
      } else if (annotation.is(Annotations.MEMORY_FILE)) {
        String file = annotation.text("filename", "");
        try {
          read(banks, Path.of(file), annotation.text("hexOrBinary", "h").equals("b") ? 2 : 16);
        } catch (IOException | InvalidPathException | NumberFormatException fault) {
          if (!lenient) {
            String cause =
                fault instanceof NumberFormatException
                    ? "it holds more than numbers"
                    : "it cannot be read";
            throw LabRule.MEMORY_FILE_UNREADABLE.at(memory.location(), memory.decl(), file, cause);
          }
        }
      }
    }
  }

  /** Reads the format of {@code $readmemh} and {@code $readmemb}. */
  private static void read(List<Bank> banks, Path file, int radix) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException("not a file");
    }
    String text = Files.readString(file, StandardCharsets.ISO_8859_1);
    StringTokenizer words = new StringTokenizer(text.replaceAll("//[^\\n]*|(?s)/\\*.*?\\*/", " "));
    long address = 0;
    while (words.hasMoreTokens()) {
      String word = words.nextToken().replace("_", "");
      if (word.startsWith("@")) {
        address = Long.parseLong(word.substring(1), 16);
      } else if (word.matches(".*[xXzZ].*")) {
        address++;
      } else {
        store(banks, address++, new BigInteger(word, radix));
      }
    }
  }

  private static void store(List<Bank> banks, long address, BigInteger word) {
    split(banks, word, (bank, part) -> bank.contents.put(address, part));
  }

  /** Gives each bank its bits of a word; the first bank has the lowest. */
  private static void split(List<Bank> banks, BigInteger word, BiConsumer<Bank, Long> action) {
    int offset = 0;
    for (Bank bank : banks) {
      action.accept(bank, word.shiftRight(offset).longValue() & Cell.mask(bank.width));
      offset += bank.width;
    }
  }
}
