package jzfirrtl.verilog.internal;

import java.util.List;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.SubField;
import jzfirrtl.ir.SubIndex;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;

/**
 * Ports that keep their aggregates, as packed structs and vectors. Parts without bits are left out.
 */
final class PackedTypes {
  private PackedTypes() {}

  static long bitCount(Type type) {
    long bits = 0;
    for (int i = 0; i < type.leafCount(); i++) {
      bits += type.leaf(i).type().width();
    }
    return bits;
  }

  /** Returns the type as it stands before a name, with a space after it unless it is empty. */
  static String declare(Type type) {
    StringBuilder dimensions = new StringBuilder();
    Type element = type;
    while (element instanceof VectorType vector) {
      dimensions.append('[').append(vector.size() - 1).append(":0]");
      element = vector.element();
    }
    if (!(element instanceof BundleType bundle)) {
      return element.width() == 1 && type != element
          ? dimensions + " "
          : Syntax.range(dimensions, element.width()).toString();
    }
    StringBuilder struct = new StringBuilder("struct packed {");
    for (BundleType.Field field : bundle.fields()) {
      if (bitCount(field.type()) > 0) {
        String inner = declare(field.type());
        struct
            .append(inner.startsWith("struct") ? " " : " logic ")
            .append(inner)
            .append(Syntax.exact(field.name()))
            .append(';');
      }
    }
    return struct
        .append(" } ")
        .append(dimensions)
        .append(dimensions.isEmpty() ? "" : " ")
        .toString();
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

  /**
   * Adds the leaves that have bits, highest first: a struct's first field, a vector's last element.
   */
  static void addLeavesDownwards(Ref part, List<Ref> leaves) {
    if (part.type() instanceof BundleType bundle) {
      for (int i = 0; i < bundle.fieldCount(); i++) {
        addLeavesDownwards(part.field(i), leaves);
      }
    } else if (part.type() instanceof VectorType vector) {
      for (int i = vector.size() - 1; i >= 0; i--) {
        addLeavesDownwards(part.element(i), leaves);
      }
    } else if (part.width() > 0) {
      leaves.add(part);
    }
  }
}
