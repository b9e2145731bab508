package jzfirrtl.firrtl.internal.print;

import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.Version;

/**
 * The language that is written.
 *
 * @param isLenient whether it includes what files of the version may hold ahead of its
 *     specification
 */
public record Dialect(Version version, boolean isLenient) {
  /** Returns whether a construct may be written. */
  public boolean has(Construct construct) {
    return isLenient ? version.reads(construct) : version.has(construct);
  }
}
