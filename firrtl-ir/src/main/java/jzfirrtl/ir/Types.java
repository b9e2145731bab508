package jzfirrtl.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Relations between types, and types derived from others. */
public final class Types {
  private Types() {}

  /** Returns whether a value of one type may be connected to the other; widths do not matter. */
  public static boolean areEquivalent(Type a, Type b) {
    if (a == b) {
      return true;
    }
    if (a instanceof GroundType left && b instanceof GroundType right) {
      return left.kind() == right.kind() || resetAccepts(left, right) || resetAccepts(right, left);
    }
    if (a instanceof VectorType left && b instanceof VectorType right) {
      return left.size() == right.size() && areEquivalent(left.element(), right.element());
    }
    if (a instanceof BundleType left && b instanceof BundleType right) {
      return fieldsAreEquivalent(left, right);
    }
    if (a instanceof EnumType left && b instanceof EnumType right) {
      return variantsAreEquivalent(left.variants(), right.variants());
    }
    if (a instanceof ProbeType left && b instanceof ProbeType right) {
      return areEquivalent(left.target(), right.target());
    }
    return a.equals(b);
  }

  /** Returns the type of a multiplexer between two equivalent, passive types. */
  public static Type widest(Type a, Type b) {
    if (a == b) {
      return a;
    }
    if (a instanceof GroundType left && b instanceof GroundType right) {
      return widestGround(left, right);
    }
    if (a.equals(b)) {
      return a;
    }
    if (a instanceof VectorType left && b instanceof VectorType right) {
      return new VectorType(widest(left.element(), right.element()), left.size());
    }
    if (a instanceof BundleType left && b instanceof BundleType right) {
      List<BundleType.Field> fields = new ArrayList<>();
      for (int i = 0; i < left.fieldCount(); i++) {
        Type type = widest(left.field(i).type(), right.field(i).type());
        fields.add(new BundleType.Field(left.field(i).name(), false, type));
      }
      return new BundleType(fields);
    }
    if (a instanceof EnumType left && b instanceof EnumType right) {
      List<EnumType.Variant> variants = new ArrayList<>();
      for (int i = 0; i < left.variants().size(); i++) {
        EnumType.Variant variant = left.variants().get(i);
        variants.add(
            new EnumType.Variant(
                variant.name(), widest(variant.payload(), right.variants().get(i).payload())));
      }
      return new EnumType(variants);
    }
    return a;
  }

  /** Returns the type with every flip removed. */
  public static Type passive(Type type) {
    if (type.isPassive()) {
      return type;
    }
    if (type instanceof VectorType vector) {
      return new VectorType(passive(vector.element()), vector.size());
    }
    List<BundleType.Field> fields = new ArrayList<>();
    for (BundleType.Field field : ((BundleType) type).fields()) {
      fields.add(new BundleType.Field(field.name(), false, passive(field.type())));
    }
    return new BundleType(fields);
  }

  /**
   * Returns the type with each ground type, enumeration and property replaced, inside probes too.
   * The function is called in order, once for all elements of a vector. The result is the same
   * object if nothing changed.
   */
  public static Type mapLeaves(Type type, UnaryOperator<Type> function) {
    if (type instanceof VectorType vector) {
      Type element = mapLeaves(vector.element(), function);
      return element == vector.element() ? type : new VectorType(element, vector.size());
    }
    if (type instanceof ProbeType probe) {
      return probe.withTarget(mapLeaves(probe.target(), function));
    }
    if (!(type instanceof BundleType bundle)) {
      return function.apply(type);
    }
    List<BundleType.Field> fields = new ArrayList<>(bundle.fieldCount());
    boolean changed = false;
    for (int i = 0; i < bundle.fieldCount(); i++) {
      BundleType.Field field = bundle.field(i);
      Type mapped = mapLeaves(field.type(), function);
      changed |= mapped != field.type();
      fields.add(
          mapped == field.type()
              ? field
              : new BundleType.Field(field.name(), field.flipped(), mapped));
    }
    return changed ? new BundleType(fields) : type;
  }

  /** Returns the number of bits that can tell {@code count} things apart: 0 for one thing. */
  public static int indexWidth(long count) {
    return count <= 1 ? 0 : Long.SIZE - Long.numberOfLeadingZeros(count - 1);
  }

  private static boolean resetAccepts(GroundType reset, GroundType other) {
    boolean oneBit = other.width() == 1 || other.width() == Type.UNKNOWN_WIDTH;
    return reset.is(GroundType.Kind.RESET)
        && (other.is(GroundType.Kind.ASYNC_RESET) || (other.is(GroundType.Kind.UINT) && oneBit));
  }

  private static Type widestGround(GroundType a, GroundType b) {
    if (a.kind() != b.kind()) {
      return GroundType.RESET;
    }
    if (a.is(GroundType.Kind.FIXED)) {
      return GroundType.fixed(Type.UNKNOWN_WIDTH, GroundType.UNKNOWN_POINT);
    }
    if (a.width() == Type.UNKNOWN_WIDTH || b.width() == Type.UNKNOWN_WIDTH) {
      return a.withWidth(Type.UNKNOWN_WIDTH);
    }
    return a.width() >= b.width() ? a : b;
  }

  private static boolean fieldsAreEquivalent(BundleType a, BundleType b) {
    if (a.fieldCount() != b.fieldCount()) {
      return false;
    }
    for (int i = 0; i < a.fieldCount(); i++) {
      BundleType.Field left = a.field(i);
      BundleType.Field right = b.field(i);
      if (left.flipped() != right.flipped()
          || !left.name().equals(right.name())
          || !areEquivalent(left.type(), right.type())) {
        return false;
      }
    }
    return true;
  }

  private static boolean variantsAreEquivalent(List<EnumType.Variant> a, List<EnumType.Variant> b) {
    if (a.size() != b.size()) {
      return false;
    }
    for (int i = 0; i < a.size(); i++) {
      if (!a.get(i).name().equals(b.get(i).name())
          || !areEquivalent(a.get(i).payload(), b.get(i).payload())) {
        return false;
      }
    }
    return true;
  }
}
