package jzfirrtl.pass.internal.dedup;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that matters of a module, spelled out, so that two with equal structures behave alike if the
 * modules that they instantiate do.
 */
final class Structure {
  /** For a module that is merged with no other. */
  static final Structure UNIQUE = new Structure(new int[0], 0, List.of());

  private final int[] codes;
  private final int length;
  private final List<Object> values;
  private final int hash;

  Structure(int[] codes, int length, List<Object> values) {
    this.codes = codes;
    this.length = length;
    this.values = values;
    int sum = values.hashCode();
    for (int i = 0; i < length; i++) {
      sum = sum * 92_821 + codes[i];
    }
    this.hash = sum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Structure that
        && hash == that.hash
        && Arrays.equals(codes, 0, length, that.codes, 0, that.length)
        && values.equals(that.values);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
