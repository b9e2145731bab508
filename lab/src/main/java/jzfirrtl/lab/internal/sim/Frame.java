package jzfirrtl.lab.internal.sim;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The value of every cell and every memory at one moment. An unknown bit's value is zero. */
final class Frame {
  final long[] values;
  final long[] unknowns;
  final Storage[] storages;
  private final Map<Integer, BigInteger> bigResults = new HashMap<>();

  Frame(int cellCount, Storage[] storages) {
    this.values = new long[cellCount];
    this.unknowns = new long[cellCount];
    this.storages = storages;
  }

  /** Puts together the words of a value, from {@link #values} or {@link #unknowns}. */
  static BigInteger gather(long[] words, Bits bits, boolean signed) {
    ByteBuffer bytes = ByteBuffer.allocate(bits.words.length * Long.BYTES);
    for (int i = bits.words.length - 1; i >= 0; i--) {
      bytes.putLong(words[bits.words[i].place()]);
    }
    BigInteger value = new BigInteger(1, bytes.array());
    return signed && bits.width > 0 && value.testBit(bits.width - 1)
        ? value.subtract(BigInteger.ONE.shiftLeft(bits.width))
        : value;
  }

  Storage storageOf(Cell read) {
    return storages[read.payload(Bank.class).index];
  }

  void computeBig(Cell cell) {
    Cell.BigOperation operation = cell.payload(Cell.BigOperation.class);
    boolean signed = operation.prim().type().isSigned();
    BigInteger a = gather(values, operation.first(), signed);
    BigInteger b = gather(values, operation.second(), signed);
    bigResults.put(cell.index, operation.prim().evaluate(a, b, a));
  }

  long part(int bigCell, int word) {
    return Bits.word(Objects.requireNonNull(bigResults.get(bigCell)), word);
  }

  /** Sets a cell, and returns whether that changed it. Unless certain, it may also stay. */
  boolean set(int cell, long value, long unknown, boolean certain) {
    long newUnknown = certain ? unknown : unknown | unknowns[cell] | (value ^ values[cell]);
    long newValue = value & ~newUnknown;
    boolean changed = newValue != values[cell] || newUnknown != unknowns[cell];
    values[cell] = newValue;
    unknowns[cell] = newUnknown;
    return changed;
  }
}
