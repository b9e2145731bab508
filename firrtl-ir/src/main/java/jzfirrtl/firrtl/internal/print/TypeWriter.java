package jzfirrtl.firrtl.internal.print;

import java.util.IdentityHashMap;
import java.util.List;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.PropertyType;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;
import org.jspecify.annotations.Nullable;

/** Writes types. */
final class TypeWriter {
  private final Dialect dialect;
  private final IdentityHashMap<Type, String> written = new IdentityHashMap<>();

  TypeWriter(Dialect dialect) {
    this.dialect = dialect;
  }

  String of(Type type) {
    String text = written.get(type);
    if (text == null) {
      StringBuilder out = new StringBuilder();
      append(type, null, 0, out);
      text = out.toString();
      written.put(type, text);
    }
    return text;
  }

  /** Returns the type of a declaration, with its {@code const}s. */
  String of(Decl decl) {
    if (!decl.hasConstLeaves() || !dialect.has(Construct.CONST)) {
      return of(decl.type());
    }
    StringBuilder out = new StringBuilder();
    append(decl.type(), decl, 0, out);
    return out.toString();
  }

  /** Appends a part of the owner's type that starts at a leaf; without an owner, none is const. */
  private void append(Type type, @Nullable Decl owner, int leaf, StringBuilder out) {
    if (type instanceof BundleType bundle) {
      out.append('{');
      for (int i = 0; i < bundle.fieldCount(); i++) {
        BundleType.Field field = bundle.field(i);
        out.append(i == 0 ? "" : ", ").append(field.flipped() ? "flip " : "");
        out.append(Spelling.field(field.name(), dialect)).append(" : ");
        append(field.type(), owner, leaf + bundle.leafOffset(i), out);
      }
      out.append('}');
    } else if (type instanceof VectorType vector) {
      append(vector.element(), vector.size() == 0 ? null : owner, leaf, out);
      out.append('[').append(vector.size()).append(']');
    } else if (type instanceof ProbeType probe) {
      out.append(probe.isWritable() ? "RWProbe<" : "Probe<");
      append(probe.target(), owner, leaf, out);
      out.append(probe.layer().isEmpty() ? "" : ", " + Spelling.layer(probe.layer())).append('>');
    } else if (type instanceof PropertyType property) {
      appendProperty(property, out);
    } else {
      out.append(owner != null && owner.isConst(leaf) ? "const " : "");
      if (type instanceof EnumType enumeration) {
        appendVariants(enumeration.variants(), out);
      } else {
        out.append(type);
      }
    }
  }

  private void appendVariants(List<EnumType.Variant> variants, StringBuilder out) {
    out.append("{|");
    for (int i = 0; i < variants.size(); i++) {
      EnumType.Variant variant = variants.get(i);
      out.append(i == 0 ? "" : ", ").append(Spelling.name(variant.name()));
      if (!variant.payload().equals(GroundType.uint(0))) {
        append(variant.payload(), null, 0, out.append(" : "));
      }
    }
    out.append("|}");
  }

  private static void appendProperty(PropertyType type, StringBuilder out) {
    out.append(type.name());
    PropertyType element = type.element();
    if (element != null) {
      appendProperty(element, out.append('<'));
      out.append('>');
    } else if (!type.className().isEmpty()) {
      out.append('<').append(Spelling.name(type.className())).append('>');
    }
  }
}
