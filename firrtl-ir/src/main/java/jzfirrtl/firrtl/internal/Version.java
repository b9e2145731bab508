package jzfirrtl.firrtl.internal;

import java.util.Optional;

/** A version of the FIRRTL specification, or the unversioned language of Chisel 3. */
public final class Version {
  private static final int PART = 1000;

  /** What a file without a version line holds. */
  public static final Version LEGACY = new Version(0, 0, 0);

  /** The newest version that is known. */
  public static final Version LATEST = new Version(7, 0, 0);

  private final int code;

  Version(int major, int minor, int patch) {
    this.code = (major * PART + minor) * PART + patch;
  }

  /** Reads {@code 4.0.0}, or {@code legacy} or "" for {@link #LEGACY}; empty if it is neither. */
  public static Optional<Version> parse(String text) {
    if (text.isEmpty() || text.equals("legacy")) {
      return Optional.of(LEGACY);
    }
    int[] parts = new int[3];
    int part = 0;
    int digits = 0;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next == '.' && digits > 0 && part < 2) {
        part++;
        digits = 0;
      } else if (next >= '0' && next <= '9' && ++digits <= 3) {
        parts[part] = parts[part] * 10 + next - '0';
      } else {
        return Optional.empty();
      }
    }
    boolean whole = part == 2 && digits > 0;
    return whole ? Optional.of(new Version(parts[0], parts[1], parts[2])) : Optional.empty();
  }

  /** Returns whether files of this version have no version line. */
  public boolean isLegacy() {
    return code == 0;
  }

  /** Returns whether this is no newer, in its major number, than {@link #LATEST}. */
  public boolean isKnown() {
    return code / PART / PART <= LATEST.code / PART / PART;
  }

  /** Returns whether this is older than another. */
  public boolean isBefore(Version other) {
    return code < other.code;
  }

  /** Returns whether the specification of this version has a construct. */
  public boolean has(Construct construct) {
    return !isBefore(construct.since()) && isBefore(construct.until());
  }

  /** Returns whether a file of this version may use a construct, as some tools' files do early. */
  public boolean reads(Construct construct) {
    return !isBefore(construct.readSince()) && isBefore(construct.until());
  }

  @Override
  public String toString() {
    return isLegacy()
        ? "legacy"
        : code / PART / PART + "." + code / PART % PART + "." + code % PART;
  }
}
