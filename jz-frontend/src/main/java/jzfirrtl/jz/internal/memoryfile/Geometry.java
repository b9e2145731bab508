package jzfirrtl.jz.internal.memoryfile;

/** The size of the memory that is being filled. */
record Geometry(int width, long depth) {
  // Contents are held densely, so these bound what a short file with a huge address can cost.
  private static final int MAX_WORDS = 1 << 24;
  private static final int MAX_BITS = 1 << 30;

  int bytesPerWord() {
    return (width + 7) / 8;
  }

  /** Returns the number of words that a file may fill. */
  int capacity() {
    return (int) Math.min(depth, Math.min(MAX_WORDS, MAX_BITS / width));
  }

  /** Returns the fault for data at a word that is not below the capacity. */
  Fault beyond(long word, int offset) {
    String data = "it has data for " + describe(word);
    return Fault.tooLarge(
        offset,
        word >= depth
            ? data + ", but the memory has " + depth + " words"
            : data + ", but a file can fill only the first " + capacity() + " words");
  }

  static String describe(long word) {
    if (word >= Numeral.HUGE) {
      return "a huge address";
    }
    return word < 10 ? "word " + word : "word " + word + " (hex " + Long.toHexString(word) + ")";
  }
}
