package jzfirrtl.jz.internal.memoryfile;

import java.math.BigInteger;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * Words held as bytes, the most significant first. A million objects would cost more than the
 * reading.
 */
final class PackedWords extends AbstractList<BigInteger> implements RandomAccess {
  private final byte[] bytes;
  private final int wordBytes;
  private final int count;

  PackedWords(byte[] bytes, int wordBytes, int count) {
    this.bytes = bytes;
    this.wordBytes = wordBytes;
    this.count = count;
  }

  @Override
  public BigInteger get(int index) {
    int start = Objects.checkIndex(index, count) * wordBytes;
    if (wordBytes >= Long.BYTES) {
      return new BigInteger(1, bytes, start, wordBytes);
    }
    long word = 0;
    for (int i = 0; i < wordBytes; i++) {
      word = word << Byte.SIZE | (bytes[start + i] & 0xFF);
    }
    return BigInteger.valueOf(word);
  }

  @Override
  public int size() {
    return count;
  }
}
