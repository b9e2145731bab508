package jzfirrtl.jz.internal.memoryfile;

/** The first error in a memory file, which ends the reading. */
final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;

  final MemoryFileRule rule;
  final String reason;

  /** The offset of the character at fault, or of the byte in a binary file. */
  final int offset;

  Fault(MemoryFileRule rule, int offset, String reason) {
    super(reason);
    this.rule = rule;
    this.reason = reason;
    this.offset = offset;
  }

  static Fault invalid(int offset, String reason) {
    return new Fault(MemoryFileRule.MEM_INIT_FILE_INVALID, offset, reason);
  }

  static Fault tooLarge(int offset, String reason) {
    return new Fault(MemoryFileRule.MEM_INIT_FILE_TOO_LARGE, offset, reason);
  }

  static Fault tooWide(int offset, String value, int width) {
    return invalid(offset, value + " is too wide for a word of " + width + " bits");
  }
}
