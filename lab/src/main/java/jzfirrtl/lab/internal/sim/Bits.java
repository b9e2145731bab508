package jzfirrtl.lab.internal.sim;

import java.math.BigInteger;
import java.util.function.IntFunction;

/** A value of any width, as cells of 64 bits, the lowest first. Compared by identity. */
public final class Bits {
  static final int WORD = Long.SIZE;

  final int width;
  final Cell[] words;

  private Bits(int width, Cell[] words) {
    this.width = width;
    this.words = words;
  }

  /** Makes a value from a function of each word's index. */
  static Bits of(int width, IntFunction<Cell> word) {
    Cell[] words = new Cell[(width + WORD - 1) / WORD];
    for (int i = 0; i < words.length; i++) {
      words[i] = word.apply(i);
    }
    return new Bits(width, words);
  }

  static Bits of(int width, Cell word) {
    return new Bits(width, width == 0 ? Cell.NO_OPERANDS : new Cell[] {word});
  }

  /** Makes a value of cells that have no operands. */
  static Bits fresh(Cell.Kind kind, int width) {
    return of(width, i -> new Cell(kind, wordWidth(width, i), 0, Cell.NO_OPERANDS));
  }

  static Bits unknown(int width) {
    return fresh(Cell.Kind.UNKNOWN, width);
  }

  static Bits constant(int width, BigInteger value) {
    return of(width, i -> Cell.constant(word(value, i) & Cell.mask(wordWidth(width, i))));
  }

  static Bits zero(int width) {
    return constant(width, BigInteger.ZERO);
  }

  static Bits mux(Cell select, Bits high, Bits low) {
    return high == low ? high : of(high.width, i -> Cell.mux(select, high.word(i), low.word(i)));
  }

  /** Repeats one bit. */
  static Bits repeat(Cell bit, int width) {
    return of(width, i -> new Cell(Cell.Kind.SIGN_EXTEND, wordWidth(width, i), 1, bit));
  }

  static int wordWidth(int width, int index) {
    return Math.min(WORD, width - index * WORD);
  }

  static long word(BigInteger value, int index) {
    return value.shiftRight(index * WORD).longValue();
  }

  /** Returns a word, which is zero beyond the width. */
  Cell word(int index) {
    return index < words.length ? words[index] : Cell.constant(0);
  }

  /** Returns the lowest word: all there is of a condition or an address. */
  Cell low() {
    return word(0);
  }

  Cell bit(int index) {
    return window(index, 1);
  }

  Cell sign() {
    return width == 0 ? Cell.constant(0) : bit(width - 1);
  }

  /** Says what these wires stand for. */
  void bind(Bits value) {
    for (int i = 0; i < words.length; i++) {
      words[i].operands = new Cell[] {value.word(i)};
    }
  }

  /** Returns some bits; those beyond the width are zero. */
  Bits slice(int low, int count) {
    return low == 0 && count == width
        ? this
        : of(count, i -> window(low + i * WORD, wordWidth(count, i)));
  }

  /** Returns this value above another. */
  Bits above(Bits low) {
    int total = width + low.width;
    return of(
        total,
        i -> {
          int offset = i * WORD - low.width;
          int count = wordWidth(total, i);
          if (offset >= 0) {
            return window(offset, count);
          }
          return -offset >= count
              ? low.word(i)
              : Cell.join(window(0, count + offset), low.word(i), -offset);
        });
  }

  Bits resize(int other, boolean signed) {
    if (!signed || other <= width || width == 0) {
      return slice(0, other);
    }
    return other <= WORD
        ? of(other, new Cell(Cell.Kind.SIGN_EXTEND, other, width, low()))
        : repeat(sign(), other - width).above(this);
  }

  /** Returns whether every word is computed. */
  public boolean isLive() {
    for (Cell word : words) {
      if (word.place() < 0) {
        return false;
      }
    }
    return true;
  }

  private Cell window(int offset, int count) {
    int index = offset / WORD;
    int shift = offset % WORD;
    Cell low = Cell.slice(word(index), shift, Math.min(count, WORD - shift));
    if (shift + count <= WORD || index + 1 >= words.length) {
      return low;
    }
    return Cell.join(Cell.slice(word(index + 1), 0, shift + count - WORD), low, WORD - shift);
  }
}
