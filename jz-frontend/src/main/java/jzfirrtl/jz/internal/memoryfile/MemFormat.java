package jzfirrtl.jz.internal.memoryfile;

/** How a {@code .mem} file is read: the values of {@code --mem-format}. */
public enum MemFormat {
  /** A word list whose radix is told from its digits. */
  AUTO,
  /** A word list in binary. */
  BINARY,
  /** A word list in hexadecimal. */
  HEX,
  /** Hexadecimal bytes, with addresses that count bytes. */
  UPDATEMEM
}
