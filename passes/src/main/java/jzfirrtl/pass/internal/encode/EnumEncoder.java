package jzfirrtl.pass.internal.encode;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.EnumValue;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Match;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.When;
import jzfirrtl.ir.Wire;
import jzfirrtl.ir.internal.EnumShapes;
import jzfirrtl.ir.internal.Packing;

/** Lowers the enumerations of one module. */
final class EnumEncoder extends Encoder {
  private final IdentityHashMap<Type, GroundType> encodings = new IdentityHashMap<>();

  EnumEncoder(ModuleDef module) {
    super(module, Feature.ENUM);
  }

  /** A public module's ports keep a note of what they were, for the packed types of ABI v2. */
  @Override
  protected void begin() {
    for (Decl port : module().header().isPublic() ? module().ports() : List.<Decl>of()) {
      for (int i = 0; port.has(Feature.ENUM) && i < port.type().leafCount(); i++) {
        if (port.type().leaf(i).type() instanceof EnumType type
            && encodedLeaf(type).width() > tagWidth(type)) {
          annotate(EnumShapes.of((Ref) rewrite(port.leaf(i)), type));
        }
      }
    }
  }

  @Override
  Type encodedLeaf(Type leaf) {
    GroundType encoding = encodings.get(leaf);
    if (encoding == null) {
      EnumType type = (EnumType) leaf;
      long widest = 0;
      for (EnumType.Variant variant : type.variants()) {
        widest = Math.max(widest, Packing.width(encoded(variant.payload())));
      }
      encoding = GroundType.uint(tagWidth(type) + widest);
      encodings.put(leaf, encoding);
    }
    return encoding;
  }

  @Override
  boolean encodeAlike(Type from, Type to) {
    return from.equals(to);
  }

  @Override
  Expr convertLeaf(Expr value, Type from, Type to) {
    EnumType source = (EnumType) from;
    Ref bits = named(value);
    Expr converted = Exprs.zero(encodedLeaf(to));
    int last = source.variants().size() - 1;
    for (int i = last; i >= 0; i--) {
      Expr payload = payload("", bits, source, i, location());
      Expr variant = variant((EnumType) to, i, payload, source.variants().get(i).payload());
      converted = i == last ? variant : Prim.mux(isVariant(bits, source, i), variant, converted);
    }
    return converted;
  }

  @Override
  protected Expr rewrite(Expr expr) {
    if (expr instanceof EnumValue value) {
      Expr payload = value.payload();
      return variant((EnumType) value.type(), value.variant(), rewrite(payload), payload.type());
    }
    return super.rewrite(expr);
  }

  @Override
  protected void rewrite(Stmt stmt) {
    if (!(stmt instanceof Match match)) {
      super.rewrite(stmt);
      return;
    }
    EnumType type = (EnumType) match.subject().type();
    Ref bits = named(rewrite(match.subject()));
    List<List<Stmt>> bodies = new ArrayList<>();
    for (Match.Arm arm : match.arms()) {
      Decl binder = arm.binder();
      if (binder != null) {
        replace(binder, payload(binder.name(), bits, type, arm.variant(), binder.location()));
      }
      bodies.add(rewriteBlock(arm.body()));
    }
    List<Stmt> chain = List.of();
    for (int i = bodies.size() - 1; i >= 0; i--) {
      // The last of all variants needs no test, and so leaves nothing undriven.
      if (i == type.variants().size() - 1) {
        chain = bodies.get(i);
      } else {
        Expr chosen = isVariant(bits, type, match.arms().get(i).variant());
        chain = List.of(new When(match.location(), chosen, bodies.get(i), chain));
      }
    }
    chain.forEach(this::emit);
  }

  /** Returns the bits of a variant, given its encoded payload and the type which that had. */
  private Expr variant(EnumType type, int index, Expr payload, Type payloadType) {
    Type wanted = type.variants().get(index).payload();
    List<Expr> parts = new ArrayList<>();
    if (tagWidth(type) > 0) {
      parts.add(Literal.uint(tagWidth(type), index));
    }
    int width = (int) Packing.width(encoded(wanted));
    if (width > 0 && wanted instanceof GroundType) {
      parts.add(Exprs.resize(payload, width));
    } else if (width > 0) {
      Decl fitted = wire("", encoded(wanted));
      assign(fitted, wanted, payload, payloadType);
      parts.add(Packing.pack(fitted));
    }
    int padding = encodedLeaf(type).width() - tagWidth(type) - width;
    if (padding > 0) {
      parts.add(Literal.uint(padding, 0));
    }
    return Exprs.concat(parts);
  }

  /** Declares the payload that the bits of an enumeration hold if they are of the given variant. */
  private Decl payload(String name, Ref bits, EnumType type, int index, Location place) {
    Decl payload =
        declare(Decl.Kind.WIRE, name, encoded(type.variants().get(index).payload()), place);
    emit(new Wire(payload));
    Packing.unpack(node("", Prim.of(Op.TAIL, bits, tagWidth(type))), payload, this::connect);
    return payload;
  }

  private static Expr isVariant(Ref bits, EnumType type, int index) {
    int width = tagWidth(type);
    return Prim.of(Op.EQ, Prim.of(Op.HEAD, bits, width), Literal.uint(width, index));
  }

  private static int tagWidth(EnumType type) {
    return Types.indexWidth(type.variants().size());
  }
}
