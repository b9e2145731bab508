package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.SubField;
import jzfirrtl.ir.SubIndex;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.VectorType;
import jzfirrtl.ir.internal.EnumShapes;

/**
 * Ports that keep their aggregates, as packed structs, unions and vectors. Parts without bits are
 * left out.
 */
final class PackedTypes {
  private PackedTypes() {}

  static long bitCount(Type type) {
    if (type instanceof GroundType) {
      return type.width();
    }
    if (type instanceof EnumType choice) {
      return tagWidth(choice) + dataWidth(choice);
    }
    long bits = 0;
    for (int i = 0; i < type.leafCount(); i++) {
      bits += bitCount(type.leaf(i).type());
    }
    return bits;
  }

  /** Returns the type of a port as it was written: with the enumerations that it held. */
  static Type withEnums(Ref part, Body body) {
    if (part.type() instanceof VectorType vector && vector.size() > 0) {
      return new VectorType(withEnums(part.element(0), body), vector.size());
    }
    if (part.type() instanceof BundleType bundle) {
      List<BundleType.Field> fields = new ArrayList<>();
      for (int i = 0; i < bundle.fieldCount(); i++) {
        fields.add(
            new BundleType.Field(bundle.field(i).name(), false, withEnums(part.field(i), body)));
      }
      return new BundleType(fields);
    }
    for (Annotation annotation : body.annotations(part)) {
      EnumType type = EnumShapes.typeOf(annotation);
      if (type != null && bitCount(type) == part.width()) {
        return type;
      }
    }
    return part.type();
  }

  /**
   * Returns the type as it stands before a name, with a space after it unless it is empty.
   *
   * @param tagNames names the tag of a variant, which is declared in the module's own scope
   */
  static String declare(Type type, UnaryOperator<String> tagNames) {
    StringBuilder dimensions = new StringBuilder();
    Type element = type;
    while (element instanceof VectorType vector) {
      dimensions.append('[').append(vector.size() - 1).append(":0]");
      element = vector.element();
    }
    StringBuilder members = new StringBuilder();
    if (element instanceof BundleType bundle) {
      for (BundleType.Field field : bundle.fields()) {
        addMember(members, field.type(), field.name(), tagNames);
      }
    } else if (element instanceof EnumType choice && dataWidth(choice) > 0) {
      addTagAndData(members, choice, tagNames);
    } else {
      // An enumeration without payloads is a vector too: nothing could be assigned to an enum
      // whose type has no name, not even by a module that was compiled apart.
      int width = Math.toIntExact(bitCount(element));
      return width == 1 && type != element
          ? dimensions + " "
          : Syntax.range(dimensions, width).toString();
    }
    return "struct packed {" + members + " } " + dimensions + (dimensions.isEmpty() ? "" : " ");
  }

  /** Spells a part of a port, given the port's name. */
  static String spell(String port, Ref part) {
    if (part instanceof SubField field) {
      return spell(port, field.base()) + "." + Syntax.exact(field.name());
    }
    return part instanceof SubIndex element
        ? spell(port, element.base()) + "[" + element.index() + "]"
        : port;
  }

  private static void addMember(
      StringBuilder out, Type type, String name, UnaryOperator<String> tagNames) {
    if (bitCount(type) > 0) {
      String declared = declare(type, tagNames);
      out.append(declared.startsWith("struct") ? " " : " logic ").append(declared);
      out.append(Syntax.exact(name)).append(';');
    }
  }

  private static void addTagAndData(
      StringBuilder out, EnumType type, UnaryOperator<String> tagNames) {
    if (tagWidth(type) > 0) {
      StringJoiner tags = new StringJoiner(", ", "{", "}");
      for (EnumType.Variant variant : type.variants()) {
        tags.add(tagNames.apply(variant.name()));
      }
      Syntax.range(out.append(" enum logic "), tagWidth(type)).append(tags).append(" tag;");
    }
    long width = dataWidth(type);
    out.append(" union packed {");
    for (EnumType.Variant variant : type.variants()) {
      Type padding = GroundType.uint(width - bitCount(variant.payload()));
      List<BundleType.Field> padded =
          List.of(
              new BundleType.Field("payload", false, variant.payload()),
              new BundleType.Field("padding", false, padding));
      addMember(out, new BundleType(padded), variant.name(), tagNames);
    }
    out.append(" } data;");
  }

  private static int tagWidth(EnumType type) {
    return Types.indexWidth(type.variants().size());
  }

  private static long dataWidth(EnumType type) {
    long widest = 0;
    for (EnumType.Variant variant : type.variants()) {
      widest = Math.max(widest, bitCount(variant.payload()));
    }
    return widest;
  }
}
