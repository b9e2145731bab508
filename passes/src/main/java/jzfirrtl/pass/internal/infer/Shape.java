package jzfirrtl.pass.internal.infer;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;
import org.jspecify.annotations.Nullable;

/**
 * A type with an unknown at each ground type that is open. All elements of a vector are one part,
 * and a probe has the shape of what it shows.
 */
final class Shape<T extends Unknown> {
  private final Type type;
  private final @Nullable T unknown;
  private final List<Shape<T>> parts;
  private volatile @Nullable Type resolved;

  private Shape(Type type, @Nullable T unknown, List<Shape<T>> parts) {
    this.type = shown(type);
    this.unknown = unknown;
    this.parts = parts;
  }

  /** Returns the shape of a type in which nothing is open. */
  static <T extends Unknown> Shape<T> closed(Type type) {
    return new Shape<>(type, null, List.of());
  }

  static <T extends Unknown> Shape<T> ground(Type type, T unknown) {
    return new Shape<>(type, unknown, List.of());
  }

  static <T extends Unknown> Shape<T> aggregate(Type type, List<Shape<T>> parts) {
    return new Shape<>(type, null, parts);
  }

  /** Returns the number of fields or variants, or 1 for a vector. */
  static int partCount(Type type) {
    if (type instanceof BundleType bundle) {
      return bundle.fieldCount();
    }
    if (type instanceof EnumType enumeration) {
      return enumeration.variants().size();
    }
    return type instanceof VectorType ? 1 : 0;
  }

  static Type partType(Type type, int index) {
    if (type instanceof BundleType bundle) {
      return bundle.field(index).type();
    }
    if (type instanceof EnumType enumeration) {
      return enumeration.variants().get(index).payload();
    }
    return ((VectorType) type).element();
  }

  static Type shown(Type type) {
    return type instanceof ProbeType probe ? probe.target() : type;
  }

  Type type() {
    return type;
  }

  @Nullable T unknown() {
    return unknown;
  }

  boolean isOpen() {
    return unknown != null || !parts.isEmpty();
  }

  Shape<T> part(int index) {
    return parts.isEmpty() ? closed(partType(type, index)) : parts.get(index);
  }

  /** Returns a declared type of this shape with the solution filled in. */
  Type resolve(Type declared) {
    if (!isOpen()) {
      return declared;
    }
    // A module and all its instances share their ports' shapes, and so the types made here.
    Type known = resolved;
    if (known == null) {
      known = unknown == null ? resolveParts() : unknown.resolve((GroundType) type);
      resolved = known;
    }
    return declared instanceof ProbeType probe ? probe.withTarget(known) : known;
  }

  private Type resolveParts() {
    if (type instanceof VectorType vector) {
      return new VectorType(parts.get(0).resolve(vector.element()), vector.size());
    }
    if (type instanceof EnumType enumeration) {
      List<EnumType.Variant> variants = new ArrayList<>();
      for (EnumType.Variant variant : enumeration.variants()) {
        Type payload = parts.get(variants.size()).resolve(variant.payload());
        variants.add(new EnumType.Variant(variant.name(), payload));
      }
      return new EnumType(variants);
    }
    BundleType bundle = (BundleType) type;
    List<BundleType.Field> fields = new ArrayList<>(parts.size());
    for (int i = 0; i < parts.size(); i++) {
      BundleType.Field field = bundle.field(i);
      Type part = parts.get(i).resolve(field.type());
      fields.add(
          part == field.type() ? field : new BundleType.Field(field.name(), field.flipped(), part));
    }
    return new BundleType(fields);
  }
}
