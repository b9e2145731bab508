package jzfirrtl.pass.internal.optimize;

import java.util.Arrays;

/** A first-in, first-out queue of ints. */
final class IntQueue {
  private int[] items = new int[64];
  private int head;
  private int tail;

  boolean isEmpty() {
    return head == tail;
  }

  void add(int item) {
    if (tail == items.length) {
      items = Arrays.copyOfRange(items, head, head + Math.max(64, 2 * (tail - head)));
      tail -= head;
      head = 0;
    }
    items[tail++] = item;
  }

  int remove() {
    return items[head++];
  }
}
