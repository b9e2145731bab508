package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.PropertyType;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;
import org.jspecify.annotations.Nullable;

/** Makes and checks types. */
final class TypeBuilder {
  private final Unit unit;

  TypeBuilder(Unit unit) {
    this.unit = unit;
  }

  /** Makes {@code UInt}, {@code SInt} or {@code Analog}. */
  WrittenType sized(Lexeme word, @Nullable Lexeme width) {
    long bits = Literals.width(width);
    GroundType type =
        word.first() == 'A'
            ? GroundType.analog(bits)
            : GroundType.integer(word.first() == 'S', bits);
    WrittenType written = new WrittenType(type);
    if (word.last() == '>') {
      word.meaning = written;
    }
    return written;
  }

  WrittenType plain(Lexeme word) {
    return new WrittenType(
        switch (word.name()) {
          case "Clock" -> GroundType.CLOCK;
          case "Reset" -> GroundType.RESET;
          case "AsyncReset" -> GroundType.ASYNC_RESET;
          default -> PropertyBuilder.namedType(unit, word.name());
        });
  }

  WrittenType fixed(@Nullable Lexeme width, @Nullable Lexeme point) {
    unit.require(Construct.FIXED_POINT);
    int position = point == null ? GroundType.UNKNOWN_POINT : Literals.integer(point);
    return new WrittenType(GroundType.fixed(Literals.width(width), position));
  }

  WrittenType vector(WrittenType element, Lexeme size) {
    VectorType vector = new VectorType(element.type, Literals.number(size));
    BitSet constLeaves = null;
    if (element.constLeaves != null) {
      constLeaves = new BitSet();
      for (int i = 0; i < vector.size(); i++) {
        element.copyConstLeaves(constLeaves, i * element.type.leafCount());
      }
    }
    return new WrittenType(
        unit.circuit.intern(vector), constLeaves, element.extent.times(vector.size()));
  }

  WrittenType constant(WrittenType inner) {
    if (inner.type.has(Feature.PROBE) || inner.type.has(Feature.PROPERTY)) {
      throw FirrtlRule.BAD_TYPE.fault("a constant", inner, "only hardware can be const");
    }
    BitSet all = new BitSet();
    all.set(0, inner.type.leafCount());
    return new WrittenType(inner.type, all, inner.extent);
  }

  WrittenType bundle(Lexeme text, Members members) {
    Type type = unit.circuit.intern(new BundleType(members.fields));
    WrittenType written = new WrittenType(type, members.constLeaves, members.extent);
    text.meaning = written;
    return written;
  }

  WrittenType enumeration(Members members) {
    List<EnumType.Variant> variants = new ArrayList<>();
    for (BundleType.Field member : members.fields) {
      Operands.requirePlainData("variant '" + member.name() + "'", member.type());
      variants.add(new EnumType.Variant(member.name(), member.type()));
    }
    return new WrittenType(new EnumType(variants), null, members.extent);
  }

  WrittenType probe(Lexeme word, WrittenType target, String layer) {
    Type type = target.type;
    if (!type.isPassive() || type.has(Feature.PROBE) || type.has(Feature.PROPERTY)) {
      throw FirrtlRule.BAD_TYPE.fault(
          "what a probe shows", type, "it must be hardware without flips or probes");
    }
    boolean writable = word.is("RWProbe");
    if (writable && target.constLeaves != null) {
      throw FirrtlRule.BAD_TYPE.fault(
          "what an RWProbe shows", target, "a constant cannot be forced");
    }
    if (!layer.isEmpty()) {
      unit.require(Construct.COLOURED_PROBE);
      unit.circuit.layer(layer);
    }
    return new WrittenType(new ProbeType(type, writable, layer), target.constLeaves, target.extent);
  }

  WrittenType list(WrittenType element) {
    unit.require(Construct.LIST);
    if (!(element.type instanceof PropertyType property)) {
      throw FirrtlRule.BAD_TYPE.fault("an element of a list", element, "it must be a property");
    }
    return new WrittenType(PropertyType.listOf(property), null, element.extent.times(1));
  }

  WrittenType instanceOf(Lexeme name) {
    unit.require(Construct.CLASS);
    return new WrittenType(PropertyType.instanceOf(unit.circuit.module(name.name(), true).name()));
  }

  WrittenType alias(Lexeme name) {
    WrittenType type = unit.circuit.aliases.get(name.name());
    if (type == null && name.is("Interval")) {
      throw FirrtlRule.MISPLACED.fault("the experimental type Interval", "by this compiler");
    }
    if (type == null) {
      throw unit.circuit.unknown("type", name.name());
    }
    return type;
  }
}
