package jzfirrtl.tests.property;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.VectorType;

/** Makes random, well-typed expressions over what may be read at the moment. */
final class ExpressionGenerator {
  private static final int WIDEST = 300;
  static final List<Op> COMPARISONS = List.of(Op.LT, Op.LEQ, Op.GT, Op.GEQ, Op.EQ, Op.NEQ);
  private static final List<Op> OPERATIONS =
      Arrays.stream(Op.values())
          .filter(op -> op.compareTo(Op.VALID_IF) < 0)
          .filter(op -> !Set.of(Op.AS_CLOCK, Op.AS_ASYNC_RESET, Op.AS_RESET).contains(op))
          .toList();

  /** Passive references, the latest last. */
  final List<Ref> readable = new ArrayList<>();

  private final Dice dice;

  /** Earlier results, used again so that the optimiser meets equal operands. */
  private final List<Expr> recent = new ArrayList<>();

  ExpressionGenerator(Dice dice) {
    this.dice = dice;
  }

  /** Ends a scope that began when there were so many readable references. */
  void forgetAfter(int count) {
    readable.subList(count, readable.size()).clear();
    recent.clear();
  }

  Expr integer(int depth) {
    if (!recent.isEmpty() && dice.oneIn(8)) {
      return recent.get(Math.max(0, recent.size() - 1 - dice.below(3)));
    }
    Expr made =
        depth == 0 || dice.oneIn(5)
            ? leaf(depth)
            : dice.oneIn(4) ? new Idioms(dice, this).make(depth - 1) : operation(depth - 1);
    Expr result = made.width() > WIDEST ? Exprs.resize(made, 70) : made;
    recent.add(result);
    return result;
  }

  Expr integer(boolean signed, int depth) {
    return Exprs.cast(integer(depth), GroundType.integer(signed, 1));
  }

  Expr unsigned(int width, int depth) {
    return Exprs.resize(integer(false, depth), width);
  }

  Expr condition(int depth) {
    return switch (dice.below(5)) {
      case 0 -> binary(dice.pick(COMPARISONS), integer(depth), depth);
      case 1 -> Prim.of(Op.NOT, condition(depth));
      default -> unsigned(1, depth);
    };
  }

  /** Returns a value that may be connected to a passive type, if there is one. */
  Optional<Expr> valueFor(Type type) {
    if (type.isInteger()) {
      return Optional.of(integer(type.isSigned(), dice.below(4)));
    }
    List<Ref> fitting = new ArrayList<>();
    for (Ref ref : readable) {
      Ref part = ref;
      while (!Types.areEquivalent(part.type(), type) && hasParts(part)) {
        part = part(part, 0);
      }
      if (Types.areEquivalent(part.type(), type)) {
        fitting.add(part);
      }
    }
    if (fitting.isEmpty()) {
      return Optional.empty();
    }
    Ref first = dice.pick(fitting);
    return Optional.of(dice.oneIn(3) ? Prim.mux(condition(1), first, dice.pick(fitting)) : first);
  }

  static boolean hasParts(Ref ref) {
    return (ref.type() instanceof BundleType bundle && bundle.fieldCount() > 0)
        || (ref.type() instanceof VectorType vector && vector.size() > 0);
  }

  /** Returns a field or an element; a dynamic index may be too narrow or too wide. */
  Ref part(Ref ref, int depth) {
    if (ref.type() instanceof BundleType bundle) {
      return ref.field(dice.below(bundle.fieldCount()));
    }
    int size = ((VectorType) ref.type()).size();
    if (depth == 0 || dice.oneIn(2)) {
      return ref.element(dice.below(size));
    }
    Expr index = unsigned(dice.oneIn(3) ? dice.below(5) : Types.indexWidth(size), depth - 1);
    return index instanceof Literal ? ref.element(dice.below(size)) : ref.element(index);
  }

  private Expr leaf(int depth) {
    if (readable.isEmpty() || dice.oneIn(5)) {
      return dice.literal(dice.integerType(dice.oneIn(3)));
    }
    int window = dice.oneIn(2) ? readable.size() : Math.min(4, readable.size());
    Ref ref = readable.get(readable.size() - 1 - dice.below(window));
    while (hasParts(ref)) {
      ref = part(ref, depth + dice.below(2));
    }
    return ref.type().isInteger() ? ref : leaf(depth);
  }

  private Expr operation(int depth) {
    Op op = dice.oneIn(6) ? dice.pick(List.of(Op.MUX, Op.BITS, Op.CAT)) : dice.pick(OPERATIONS);
    Expr a = integer(depth);
    int width = a.width();
    return switch (op) {
      case MUX -> Prim.mux(condition(depth), a, integer(a.type().isSigned(), depth));
      case DSHL -> Prim.of(op, a, unsigned(dice.below(dice.oneIn(4) ? 8 : 4), depth));
      case DSHR ->
          Prim.of(op, a, dice.oneIn(4) ? integer(false, depth) : unsigned(dice.below(8), depth));
      case PAD, SHL, SHR -> Prim.of(op, a, dice.below(dice.oneIn(2) ? 4 : width + 4));
      case HEAD, TAIL ->
          Prim.of(op, a, dice.below(dice.oneIn(2) ? width + 1 : Math.min(width + 1, 2)));
      case BITS -> {
        int high = dice.below(Math.max(1, width));
        yield width == 0 ? a : Prim.bits(a, high, dice.below(high + 1));
      }
      default -> op.operandCount() == 1 ? Prim.of(op, a) : binary(op, a, depth);
    };
  }

  private Expr binary(Op op, Expr a, int depth) {
    Expr b = dice.oneIn(5) ? dice.literal(a.type()) : integer(a.type().isSigned(), depth);
    return dice.oneIn(2) ? Prim.of(op, a, b) : Prim.of(op, b, a);
  }
}
