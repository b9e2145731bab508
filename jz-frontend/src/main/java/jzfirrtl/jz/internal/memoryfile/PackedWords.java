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
    return new BigInteger(1, bytes, Objects.checkIndex(index, count) * wordBytes, wordBytes);
  }

  @Override
  public int size() {
    return count;
  }
}
