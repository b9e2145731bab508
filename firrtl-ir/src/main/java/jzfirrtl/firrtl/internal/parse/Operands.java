package jzfirrtl.firrtl.internal.parse;

import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.VectorType;

/** Checks that many statements make of their operands. Each returns the operand that passed. */
final class Operands {
  private Operands() {}

  static Expr clock(Expr value) {
    if (!value.type().is(GroundType.Kind.CLOCK)) {
      throw wrongType("the clock", "a Clock", value);
    }
    return value;
  }

  static Expr condition(Expr value) {
    if (!isBit(value.type())) {
      throw wrongType("the condition", "a UInt<1>", value);
    }
    return value;
  }

  static Expr reset(Expr value) {
    Type type = value.type();
    if (!isBit(type) && !type.is(GroundType.Kind.RESET) && !type.is(GroundType.Kind.ASYNC_RESET)) {
      throw wrongType("the reset", "a UInt<1>, a Reset or an AsyncReset", value);
    }
    return value;
  }

  static Ref reference(String role, Expr value) {
    if (value instanceof Ref ref) {
      return ref;
    }
    throw FirrtlRule.NOT_A_REFERENCE.fault(role, "a name or a part of one", value);
  }

  static Ref staticReference(String role, Expr value) {
    Ref ref = reference(role, value);
    if (!ref.isStatic()) {
      throw FirrtlRule.NOT_A_REFERENCE.fault(role, "a reference with constant indices", value);
    }
    return ref;
  }

  static void requireSink(Ref ref) {
    if (ref.flow() == Flow.SOURCE) {
      throw FirrtlRule.NOT_A_SINK.fault(ref, describeSource(ref));
    }
  }

  static void requireEquivalent(Object sink, Type wanted, Expr value) {
    if (!Types.areEquivalent(wanted, value.type())) {
      throw mismatch(sink, wanted, value, value.type(), "");
    }
  }

  /** Names the innermost parts in which two aggregates differ. */
  private static DiagnosticException mismatch(
      Object sink, Type wanted, Expr value, Type given, String path) {
    if (wanted instanceof VectorType left
        && given instanceof VectorType right
        && left.size() == right.size()) {
      return mismatch(sink, left.element(), value, right.element(), path + "[0]");
    }
    if (wanted instanceof BundleType left && given instanceof BundleType right) {
      for (int i = 0; i < Math.min(left.fieldCount(), right.fieldCount()); i++) {
        BundleType.Field mine = left.field(i);
        BundleType.Field theirs = right.field(i);
        if (!mine.name().equals(theirs.name()) || mine.flipped() != theirs.flipped()) {
          break;
        }
        if (!Types.areEquivalent(mine.type(), theirs.type())) {
          return mismatch(sink, mine.type(), value, theirs.type(), path + "." + mine.name());
        }
      }
    }
    return path.isEmpty()
        ? FirrtlRule.TYPE_MISMATCH.fault(sink, wanted, value, given)
        : FirrtlRule.TYPE_MISMATCH.fault(sink + path, wanted, value + path, given);
  }

  /**
   * Returns whether two types are equivalent, and no known width is larger, or smaller if exact.
   */
  static boolean fits(Type wanted, Type given, boolean exactly) {
    boolean fits = Types.areEquivalent(wanted, given);
    for (int i = 0; fits && i < wanted.leafCount(); i++) {
      int room = wanted.leaf(i).type().width();
      int width = given.leaf(i).type().width();
      fits = Math.min(room, width) < 0 || (exactly ? width == room : width <= room);
    }
    return fits;
  }

  /** Refuses a type that is not just bits which flow one way. */
  static void requirePlainData(String holder, Type type) {
    if (!type.isPassive()) {
      throw FirrtlRule.BAD_TYPE.fault(holder, type, "it must have no flipped field");
    }
    if (type.has(Feature.ANALOG) || type.has(Feature.PROBE) || type.has(Feature.PROPERTY)) {
      throw FirrtlRule.BAD_TYPE.fault(
          holder, type, "it must hold no analog net, probe or property");
    }
  }

  static DiagnosticException wrongType(String role, String wanted, Expr value) {
    return FirrtlRule.WRONG_TYPE.fault(role, wanted, value, value.type());
  }

  /** Returns whether a type is {@code UInt<1>}, or may be inferred to be. */
  static boolean isBit(Type type) {
    return type.is(GroundType.Kind.UINT)
        && (type.width() == 1 || type.width() == Type.UNKNOWN_WIDTH);
  }

  private static String describeSource(Ref ref) {
    return switch (ref.root().kind()) {
      case INPUT, OUTPUT -> "an input of this module";
      case INSTANCE -> ref instanceof Decl ? "a whole instance" : "an output of an instance";
      case MEMORY -> ref instanceof Decl ? "a whole memory" : "an output of a memory";
      default -> "a node, whose value is given where it is declared";
    };
  }
}
