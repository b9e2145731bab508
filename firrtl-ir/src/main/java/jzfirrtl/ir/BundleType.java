package jzfirrtl.ir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named fields, each of which may be flipped. */
public final class BundleType extends Type {
  /** One field of a bundle. */
  public record Field(String name, boolean flipped, Type type) {}

  /** The bundle without fields. */
  public static final BundleType EMPTY = new BundleType(List.of());

  private static final int SCANNED_FIELDS = 8;

  private final Field[] fields;
  private final int[] offsets;
  private final int hash;
  private volatile @Nullable Map<String, Integer> indices;

  /** Makes a bundle of fields with distinct names. */
  public BundleType(List<Field> fields) {
    this(fields.toArray(new Field[0]));
  }

  private BundleType(Field[] fields) {
    super(UNKNOWN_WIDTH, false, countLeaves(fields), featuresOf(fields));
    this.fields = fields;
    this.offsets = new int[fields.length];
    int offset = 0;
    int sum = 1;
    for (int i = 0; i < fields.length; i++) {
      Field field = fields[i];
      offsets[i] = offset;
      offset += field.type.leafCount();
      sum =
          (sum * 31 + field.name.hashCode()) * 31 + field.type.hashCode() + (field.flipped ? 7 : 0);
    }
    this.hash = sum;
  }

  /** Returns the fields, in order. */
  public List<Field> fields() {
    return Collections.unmodifiableList(Arrays.asList(fields));
  }

  /** Returns the number of fields. */
  public int fieldCount() {
    return fields.length;
  }

  /** Returns a field by its index. */
  public Field field(int index) {
    return fields[index];
  }

  /** Returns the index of a field's first leaf among the leaves of this bundle. */
  public int leafOffset(int index) {
    return offsets[index];
  }

  /** Returns the index of the field that holds a leaf. */
  public int fieldOfLeaf(int leaf) {
    int low = 0;
    int high = fields.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (offsets[middle] <= leaf) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Returns the index of the field with this name, or -1. */
  public int indexOf(String name) {
    if (fields.length > SCANNED_FIELDS) {
      return indices().getOrDefault(name, -1);
    }
    int nameHash = name.hashCode();
    for (int i = 0; i < fields.length; i++) {
      if (fields[i].name.hashCode() == nameHash && fields[i].name.equals(name)) {
        return i;
      }
    }
    return -1;
  }

  private Map<String, Integer> indices() {
    Map<String, Integer> byName = indices;
    if (byName == null) {
      byName = new HashMap<>(fields.length * 2);
      for (int i = 0; i < fields.length; i++) {
        byName.put(fields[i].name, i);
      }
      indices = byName;
    }
    return byName;
  }

  @Override
  Leaf[] listLeaves() {
    Leaf[] all = new Leaf[leafCount()];
    int next = 0;
    for (Field field : fields) {
      String prefix = "_".concat(field.name);
      for (int i = 0; i < field.type.leafCount(); i++) {
        Leaf inner = field.type.leaf(i);
        all[next++] =
            new Leaf(inner.type(), inner.flipped() != field.flipped, prefix.concat(inner.suffix()));
      }
    }
    return all;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof BundleType that)
        || hash != that.hash
        || fields.length != that.fields.length) {
      return false;
    }
    for (int i = 0; i < fields.length; i++) {
      Field mine = fields[i];
      Field theirs = that.fields[i];
      if (mine.flipped != theirs.flipped
          || !mine.name.equals(theirs.name)
          || !mine.type.equals(theirs.type)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    for (Field field : fields) {
      parts.add((field.flipped ? "flip " : "") + field.name + " : " + field.type);
    }
    return "{" + String.join(", ", parts) + "}";
  }

  private static long countLeaves(Field[] fields) {
    long count = 0;
    for (Field field : fields) {
      count += field.type.leafCount();
    }
    return count;
  }

  private static int featuresOf(Field[] fields) {
    int all = 0;
    for (Field field : fields) {
      all |= field.type.features | (field.flipped ? Feature.FLIP.bit() : 0);
    }
    return all;
  }
}
