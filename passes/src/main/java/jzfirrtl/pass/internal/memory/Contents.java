package jzfirrtl.pass.internal.memory;

import java.math.BigInteger;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Memory;
import org.jspecify.annotations.Nullable;

/**
 * What a memory holds at the start.
 *
 * @param annotation with numbers that fit the word and are not negative; null if it holds nothing
 */
record Contents(@Nullable Annotation annotation) {
  private static final int MOST_LISTED_WORDS = 1 << 26;

  /** Takes the contents out of the annotations on a memory, and checks them. */
  static Contents take(List<Annotation> annotations, Memory memory, int width) {
    Annotation found = null;
    for (int i = annotations.size() - 1; i >= 0; i--) {
      if (AnnotationClasses.givesMemoryContents(annotations.get(i))) {
        Annotation next = annotations.remove(i);
        if (found != null && !found.members().equals(next.members())) {
          throw fault(memory, "are given twice, and differently");
        }
        found = next;
      }
    }
    return new Contents(found == null ? null : checked(found, memory, width));
  }

  boolean isFile() {
    return annotation != null && annotation.is(Annotations.MEMORY_FILE);
  }

  /** Returns the word at an address, if it is known while compiling. */
  @Nullable BigInteger word(int address) {
    if (annotation == null || isFile()) {
      return null;
    }
    return annotation.members().get("values") instanceof List<?> words
        ? (BigInteger) words.get(address)
        : (BigInteger) annotation.members().get("value");
  }

  private static Annotation checked(Annotation given, Memory memory, int width) {
    if (given.is(Annotations.MEMORY_FILE)) {
      return given;
    }
    if (given.is(Annotations.MEMORY_FILL)) {
      BigInteger word = bitsOf(given.members().get("value"), memory, width);
      return new Annotation(given.className(), Map.of("value", word), given.target());
    }
    if (!(given.members().get("values") instanceof List<?> values)
        || values.size() > memory.depth()) {
      throw fault(memory, "must be a list of at most " + memory.depth() + " numbers");
    }
    if (memory.depth() > MOST_LISTED_WORDS) {
      throw fault(memory, "cannot be listed for more than " + MOST_LISTED_WORDS + " words");
    }
    boolean isReady = values.size() == memory.depth();
    for (int i = 0; i < values.size(); i++) {
      Object value = values.get(i);
      isReady &= bitsOf(value, memory, width).equals(value);
    }
    return isReady
        ? given
        : new Annotation(
            given.className(), Map.of("values", new Image(values, memory, width)), given.target());
  }

  /** Every word of a memory. A copy of a million words would cost more than reading them. */
  private static final class Image extends AbstractList<BigInteger> implements RandomAccess {
    private final List<?> values;
    private final Memory memory;
    private final int width;

    Image(List<?> values, Memory memory, int width) {
      this.values = values;
      this.memory = memory;
      this.width = width;
    }

    @Override
    public BigInteger get(int index) {
      return Objects.checkIndex(index, size()) < values.size()
          ? bitsOf(values.get(index), memory, width)
          : BigInteger.ZERO;
    }

    @Override
    public int size() {
      return (int) memory.depth();
    }
  }

  private static BigInteger bitsOf(@Nullable Object value, Memory memory, int width) {
    if (!(value instanceof BigInteger number)) {
      throw fault(memory, "must be integers, not " + value);
    }
    boolean negative = number.signum() < 0;
    if (number.bitLength() + (negative ? 1 : 0) > width
        || (negative && !memory.dataType().isSigned())) {
      throw fault(memory, "include " + number + ", which does not fit in " + memory.dataType());
    }
    return negative ? number.add(BigInteger.ONE.shiftLeft(width)) : number;
  }

  private static DiagnosticException fault(Memory memory, String what) {
    return new DiagnosticException(
        MemoryRule.MEMORY_CONTENTS, memory.location(), memory.decl(), what);
  }
}
