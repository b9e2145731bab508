package jzfirrtl.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of several named variants, each with a payload. */
public final class EnumType extends Type {
  /** One variant; one without a payload has {@code UInt<0>}. */
  public record Variant(String name, Type payload) {}

  private final List<Variant> variants;

  /** Makes an enumeration of variants with distinct names. */
  public EnumType(List<Variant> variants) {
    super(UNKNOWN_WIDTH, false, 1, featuresOf(variants));
    this.variants = List.copyOf(variants);
  }

  /** Returns the variants; the index of one is its tag. */
  public List<Variant> variants() {
    return variants;
  }

  /** Returns the index of the variant with this name, or -1. */
  public int indexOf(String name) {
    for (int i = 0; i < variants.size(); i++) {
      if (variants.get(i).name.equals(name)) {
        return i;
      }
    }
    return -1;
  }

  @Override
  Leaf[] listLeaves() {
    return new Leaf[] {new Leaf(this, false, "")};
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EnumType that && variants.equals(that.variants);
  }

  @Override
  public int hashCode() {
    return variants.hashCode();
  }

  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    for (Variant variant : variants) {
      parts.add(
          variant.payload.equals(GroundType.uint(0))
              ? variant.name
              : variant.name + " : " + variant.payload);
    }
    return "{|" + String.join(", ", parts) + "|}";
  }

  private static int featuresOf(List<Variant> variants) {
    int all = Feature.ENUM.bit();
    for (Variant variant : variants) {
      all |= variant.payload.features;
    }
    return all;
  }
}
