package jzfirrtl.lab.internal.equiv;

import java.util.concurrent.atomic.LongAdder;

/** How much of what was looked at could be compared. Any thread may add to it. */
public final class Coverage {
  private final LongAdder sampled = new LongAdder();
  private final LongAdder known = new LongAdder();

  void add(long sampledBits, long knownBits) {
    sampled.add(sampledBits);
    known.add(knownBits);
  }

  /** Returns the share of output bits that were determinate, rounded down. */
  public long percent() {
    return sampled.sum() == 0 ? 100 : known.sum() * 100 / sampled.sum();
  }

  /** Returns whether there were outputs, and not one bit of them could be compared. */
  public boolean isBlind() {
    return sampled.sum() > 0 && known.sum() == 0;
  }

  /** Says how much was compared, and what that is worth. */
  public String caveat() {
    return percent()
        + "% of the output bits were determinate and were compared; random simulation is no proof";
  }
}
