package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.List;

/** Text buffers that serve one module after another, so that they grow only once. */
final class Buffers {
  private final List<StringBuilder> all = new ArrayList<>();
  private int taken;

  /** Returns an empty buffer, which is good until {@link #releaseAll}. */
  StringBuilder take() {
    if (taken == all.size()) {
      all.add(new StringBuilder());
    }
    StringBuilder buffer = all.get(taken++);
    buffer.setLength(0);
    return buffer;
  }

  void releaseAll() {
    taken = 0;
  }
}
