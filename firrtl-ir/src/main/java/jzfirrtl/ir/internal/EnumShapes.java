package jzfirrtl.ir.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;
import org.jspecify.annotations.Nullable;

/**
 * Remembers that an integer port was an enumeration with payloads, so that the back end can give it
 * the packed type of ABI v2. The {@code type} of the annotation is JSON: a width, or an object with
 * an {@code element} and a {@code size}, with {@code fields}, or with {@code variants}.
 */
public final class EnumShapes {
  /** The class of the annotation. */
  public static final String CLASS = "jzfirrtl.EnumShape";

  private EnumShapes() {}

  /** Makes the annotation for a leaf that has the given type. */
  public static Annotation of(Ref leaf, EnumType type) {
    return new Annotation(CLASS, Map.of("type", json(type)), leaf);
  }

  /** Returns the type that an annotation gives, if it is one of these and is sound. */
  public static @Nullable EnumType typeOf(Annotation annotation) {
    return annotation.is(CLASS) && type(annotation.members().get("type")) instanceof EnumType type
        ? type
        : null;
  }

  private static Object json(Type type) {
    if (type instanceof GroundType) {
      return BigInteger.valueOf(type.width());
    }
    Map<String, Object> parts = new LinkedHashMap<>();
    if (type instanceof VectorType vector) {
      parts.put("element", json(vector.element()));
      parts.put("size", BigInteger.valueOf(vector.size()));
      return parts;
    }
    if (type instanceof BundleType bundle) {
      bundle.fields().forEach(field -> parts.put(field.name(), json(field.type())));
      return Map.of("fields", parts);
    }
    ((EnumType) type).variants().forEach(each -> parts.put(each.name(), json(each.payload())));
    return Map.of("variants", parts);
  }

  /** What is no type counts as one without bits; the caller checks the width of the whole. */
  private static Type type(@Nullable Object json) {
    if (json instanceof BigInteger width && width.signum() > 0) {
      return GroundType.uint(width.min(BigInteger.valueOf(Limits.WIDTH)).longValue());
    }
    Map<?, ?> members = json instanceof Map<?, ?> object ? object : Map.of();
    if (members.get("size") instanceof BigInteger size) {
      return new VectorType(type(members.get("element")), size.longValue());
    }
    if (members.get("variants") instanceof Map<?, ?> parts) {
      List<EnumType.Variant> variants = new ArrayList<>();
      parts.forEach(
          (name, part) -> variants.add(new EnumType.Variant(name.toString(), type(part))));
      return new EnumType(variants);
    }
    List<BundleType.Field> fields = new ArrayList<>();
    if (members.get("fields") instanceof Map<?, ?> parts) {
      parts.forEach(
          (name, part) -> fields.add(new BundleType.Field(name.toString(), false, type(part))));
    }
    return new BundleType(fields);
  }
}
