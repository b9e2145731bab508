package jzfirrtl.firrtl.internal.parse;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** One thread's lexemes, found by their bytes without making a string. */
final class Lexemes {
  private static final int FIRST_BUCKETS = 1 << 10;

  private @Nullable Lexeme[] buckets = new Lexeme[FIRST_BUCKETS];
  private int count;

  Lexemes() {
    for (Keyword keyword : Keyword.ALL) {
      intern(keyword.spelling).keyword = keyword;
    }
  }

  /** Adds one byte to a hash, which starts at 0. */
  static int hash(int hash, int next) {
    return hash * 31 + next;
  }

  Lexeme intern(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    return intern(bytes, 0, bytes.length);
  }

  Lexeme intern(byte[] bytes, int start, int end) {
    int hash = 0;
    for (int i = start; i < end; i++) {
      hash = hash(hash, bytes[i]);
    }
    return intern(bytes, start, end, hash);
  }

  Lexeme intern(byte[] bytes, int start, int end, int hash) {
    int length = end - start;
    int bucket = bucketOf(hash);
    for (Lexeme known = buckets[bucket]; known != null; known = known.next) {
      if (known.hash == hash && known.length == length && spells(known, bytes, start)) {
        return known;
      }
    }
    Lexeme added = new Lexeme(bytes, start, length, hash);
    added.next = buckets[bucket];
    buckets[bucket] = added;
    if (++count > buckets.length) {
      grow();
    }
    return added;
  }

  private int bucketOf(int hash) {
    return (hash ^ (hash >>> 15)) & (buckets.length - 1);
  }

  private static boolean spells(Lexeme known, byte[] bytes, int start) {
    byte[] own = known.bytes;
    int shift = start - known.start;
    for (int i = known.start, end = i + known.length; i < end; i++) {
      if (own[i] != bytes[i + shift]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    @Nullable Lexeme[] old = buckets;
    buckets = new Lexeme[old.length * 4];
    for (Lexeme chain : old) {
      Lexeme moved = chain;
      while (moved != null) {
        Lexeme rest = moved.next;
        int bucket = bucketOf(moved.hash);
        moved.next = buckets[bucket];
        buckets[bucket] = moved;
        moved = rest;
      }
    }
  }
}
