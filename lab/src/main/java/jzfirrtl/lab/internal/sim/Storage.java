package jzfirrtl.lab.internal.sim;

import java.util.HashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The words of a {@link Bank} in one run. A page costs memory when it is first used. */
final class Storage {
  private static final int PAGE_BITS = 10;
  private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;

  /** A write whose address has more unknown bits than this is taken to reach every word. */
  private static final int TRACKED_ADDRESS_BITS = 4;

  private final Bank bank;
  private final long mask;

  /** Each page holds a word's value, then its unknown bits. */
  private final Map<Long, long[]> pages = new HashMap<>();

  private final @Nullable LongUnaryOperator unspecified;
  private boolean forgotten;
  private boolean knowsNothing;
  private long lastNumber = -1;
  private long[] lastPage = new long[0];

  /** Takes what gives the words that the bank leaves open; without it they are unknown. */
  Storage(Bank bank, @Nullable LongUnaryOperator unspecified) {
    this.bank = bank;
    this.mask = Cell.mask(bank.width);
    this.unspecified = unspecified;
  }

  long value(long address) {
    return address < bank.depth ? page(address)[offset(address)] : 0;
  }

  long unknown(long address) {
    return address < bank.depth ? page(address)[offset(address) + 1] : mask;
  }

  /**
   * Writes a word, and returns whether that changed anything. Unless the write is certain, only the
   * bits that it would not change stay known.
   */
  boolean write(long address, long unknownAddress, long value, long unknown, boolean certain) {
    if (Long.bitCount(unknownAddress) > TRACKED_ADDRESS_BITS) {
      boolean changed = !knowsNothing;
      pages.clear();
      lastNumber = -1;
      forgotten = true;
      knowsNothing = true;
      return changed;
    }
    boolean changed = false;
    long choice = 0;
    do {
      changed |= writeWord(address | choice, value, unknown, certain && unknownAddress == 0);
      choice = (choice - unknownAddress) & unknownAddress;
    } while (choice != 0);
    knowsNothing &= !changed;
    return changed;
  }

  private boolean writeWord(long address, long value, long unknown, boolean certain) {
    if (address >= bank.depth) {
      return false;
    }
    long[] page = page(address);
    int at = offset(address);
    long newUnknown = certain ? unknown : unknown | page[at + 1] | (page[at] ^ value);
    boolean changed = page[at] != (value & ~newUnknown) || page[at + 1] != newUnknown;
    page[at] = value & ~newUnknown;
    page[at + 1] = newUnknown;
    return changed;
  }

  private static int offset(long address) {
    return ((int) address & PAGE_MASK) * 2;
  }

  private long[] page(long address) {
    long number = address >>> PAGE_BITS;
    if (number != lastNumber) {
      lastPage = pages.computeIfAbsent(number, this::newPage);
      lastNumber = number;
    }
    return lastPage;
  }

  private long[] newPage(long number) {
    long first = number << PAGE_BITS;
    long[] page = new long[2 * (int) Math.min(PAGE_MASK + 1L, bank.depth - first)];
    for (int at = 0; at < page.length; at += 2) {
      long address = first + at / 2;
      Long given =
          bank.contents.isEmpty() ? bank.fill : bank.contents.getOrDefault(address, bank.fill);
      if (!forgotten && given != null) {
        page[at] = given;
      } else if (!forgotten && unspecified != null) {
        page[at] = unspecified.applyAsLong(address) & mask;
      } else {
        page[at + 1] = mask;
      }
    }
    return page;
  }
}
