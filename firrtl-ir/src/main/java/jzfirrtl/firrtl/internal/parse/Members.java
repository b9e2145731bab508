package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.BundleType;

/** The fields of a bundle or the variants of an enumeration, as they are parsed. */
final class Members {
  final List<BundleType.Field> fields = new ArrayList<>();
  final BitSet constLeaves = new BitSet(0);
  Extent extent = Extent.NONE;

  private final Set<Lexeme> names = new HashSet<>();
  private int leafCount;

  boolean isEmpty() {
    return fields.isEmpty();
  }

  void add(Lexeme name, boolean flipped, WrittenType type) {
    if (!Text.isWordPart(name.first())) {
      throw FirrtlRule.BAD_WORD.fault("a name", name.spelling());
    }
    if (!names.add(name)) {
      throw FirrtlRule.DUPLICATE_NAME.fault("a member of this type", name.name());
    }
    fields.add(new BundleType.Field(name.name(), flipped, type.type));
    type.copyConstLeaves(constLeaves, leafCount);
    leafCount += type.type.leafCount();
    extent = extent.with(type.extent);
  }
}
