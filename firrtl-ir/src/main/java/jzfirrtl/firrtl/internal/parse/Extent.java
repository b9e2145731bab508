package jzfirrtl.firrtl.internal.parse;

import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.internal.IrRule;
import jzfirrtl.ir.internal.Limits;

/**
 * How large a type is when written out. Aliases and vectors let a short text make a type that no
 * walk would finish, even one without a single bit.
 *
 * @param depth how many aggregates are nested in it
 * @param parts its innermost parts, of which an empty aggregate is one
 */
record Extent(int depth, long parts) {
  static final Extent GROUND = new Extent(0, 1);

  /** That of a bundle or an enumeration before its first member. */
  static final Extent NONE = new Extent(0, 0);

  Extent {
    if (depth > Lexer.MAX_DEPTH) {
      throw FirrtlRule.NESTED_TOO_DEEPLY.fault(Lexer.MAX_DEPTH);
    }
    if (parts > Limits.LEAVES) {
      throw IrRule.TOO_MANY_ELEMENTS.fault(parts, Limits.LEAVES);
    }
  }

  /** Returns the extent of a vector of this. */
  Extent times(int size) {
    return new Extent(depth + 1, Math.max(1, parts) * Math.max(1, size));
  }

  /** Returns the extent of this bundle or enumeration with one more member. */
  Extent with(Extent member) {
    return new Extent(Math.max(depth, member.depth + 1), parts + Math.max(1, member.parts));
  }
}
