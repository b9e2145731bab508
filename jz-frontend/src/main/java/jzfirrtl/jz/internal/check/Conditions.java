package jzfirrtl.jz.internal.check;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Prim;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Child;
import jzfirrtl.jz.internal.netlist.Net;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Turns bits of expressions into {@link Formulas}, following ports through the hierarchy. A bit
 * that it cannot follow is a free variable, so a function that comes out false is never true.
 */
final class Conditions {
  /** A module, as the given instance of its parent. */
  private record Place(Netlist netlist, @Nullable Place parent, @Nullable Child instance) {
    // A child's own equality would compare all its ports.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Place that
          && instance == that.instance
          && Objects.equals(parent, that.parent);
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(instance) + 31 * Objects.hashCode(parent);
    }
  }

  private record Key(Place place, Object what, int bit) {}

  private final Formulas formulas;
  private final Place root;
  private final boolean followsWires;
  private final Map<Key, Integer> known = new HashMap<>();
  private final Set<Key> open = new HashSet<>();

  /** Without {@code followsWires}, a named wire that holds logic is a free variable. */
  Conditions(Formulas formulas, Netlist netlist, boolean followsWires) {
    this.formulas = formulas;
    this.root = new Place(netlist, null, null);
    this.followsWires = followsWires;
  }

  int bit(Expr value, int index) {
    return bit(root, value, index);
  }

  private int bit(Place place, Expr value, int index) {
    if (value instanceof Literal literal) {
      return literal.value().testBit(index) ? Formulas.TRUE : Formulas.FALSE;
    }
    Slice slice = place.netlist().sliceOf(value);
    if (slice != null) {
      return signal(place, slice.signal(), slice.low() + index);
    }
    return remembered(new Key(place, value, index), () -> operation(place, (Prim) value, index));
  }

  private int remembered(Key key, java.util.function.IntSupplier work) {
    Integer result = known.get(key);
    if (result == null) {
      formulas.step();
      // A loop through instances comes back to a bit that is still being worked out.
      result = open.add(key) ? work.getAsInt() : formulas.variable();
      known.put(key, result);
    }
    return result;
  }

  private int signal(Place place, Signal signal, int index) {
    if (signal.isNet()) {
      Slice.Piece piece = new Slice(signal, index, 1).pieces().get(0);
      return remembered(
          new Key(place, piece.net(), piece.low()), () -> net(place, piece.net(), piece.low()));
    }
    Netlist.ChildPort link = place.netlist().childPorts().get(signal);
    if (link != null && !link.child().module().syntax().isBlackbox()) {
      return signal(new Place(link.child().module(), place, link.child()), link.port(), index);
    }
    return remembered(
        new Key(place, signal, index),
        () ->
            signal.is(Signal.Kind.INPUT) ? fromParent(place, signal, index) : formulas.variable());
  }

  private int fromParent(Place place, Signal port, int index) {
    Place parent = place.parent();
    Child instance = place.instance();
    return parent == null || instance == null
        ? formulas.variable()
        : signal(parent, instance.signalOf(port), index);
  }

  private int net(Place place, Net net, int index) {
    boolean isLogic =
        net.member(Signal.Kind.WIRE) != null
            && net.value() instanceof Prim
            && place.netlist().sliceOf(net.value()) == null;
    return net.outside() != null || net.isOnCycle() || (isLogic && !followsWires)
        ? formulas.variable()
        : bit(place, net.value(), index);
  }

  private int operation(Place place, Prim prim, int index) {
    Expr left = prim.first();
    Expr right = prim.second();
    if (left.type().isSigned()) {
      return formulas.variable();
    }
    return switch (prim.op()) {
      case AS_UINT -> bit(place, left, index);
      case BITS -> bit(place, left, index + prim.parameter(1));
      case CAT ->
          index < right.width()
              ? bit(place, right, index)
              : bit(place, left, index - right.width());
      case NOT -> formulas.not(bit(place, left, index));
      case AND -> formulas.and(bit(place, left, index), bit(place, right, index));
      case OR -> formulas.or(bit(place, left, index), bit(place, right, index));
      case XOR -> formulas.xor(bit(place, left, index), bit(place, right, index));
      case MUX ->
          formulas.choose(
              bit(place, left, 0), bit(place, right, index), bit(place, prim.third(), index));
      case EQ -> compare(place, left, right, false, true, false);
      case NEQ -> compare(place, left, right, true, false, true);
      case LT -> compare(place, left, right, true, false, false);
      case LEQ -> compare(place, left, right, true, true, false);
      case GT -> compare(place, left, right, false, false, true);
      case GEQ -> compare(place, left, right, false, true, true);
      case ORR -> compare(place, left, Bits.zero(left.width()), true, false, true);
      case ANDR -> compare(place, left, Bits.ones(left.width()), false, true, false);
      default -> formulas.variable();
    };
  }

  private int compare(
      Place place, Expr left, Expr right, boolean ifLess, boolean ifEqual, boolean ifGreater) {
    int result = constant(ifEqual);
    for (int i = 0; i < left.width(); i++) {
      int a = bit(place, left, i);
      int differs = formulas.xor(a, bit(place, right, i));
      result =
          formulas.choose(
              differs, formulas.choose(a, constant(ifGreater), constant(ifLess)), result);
    }
    return result;
  }

  private static int constant(boolean value) {
    return value ? Formulas.TRUE : Formulas.FALSE;
  }
}
