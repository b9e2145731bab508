package jzfirrtl.lab.internal.sim;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.ProbeRead;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.SubAccess;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.VectorType;
import jzfirrtl.lab.internal.LabRule;
import org.jspecify.annotations.Nullable;

/** The values of the expressions in one instance, leaf by leaf. */
final class Values {
  /** A slot that a sink stands for while a condition holds. */
  record Place(Cell condition, int slot) {}

  /** The dotted path of the instance. */
  final String scope;

  private final Design design;
  private final @Nullable Bits[] slots;

  /** Selects and indices, which each leaf of an aggregate would otherwise build again. */
  private final IdentityHashMap<Expr, Bits> shared = new IdentityHashMap<>();

  /** Names the state inside the expression that is being built. */
  private String owner = "";

  Values(Design design, ModuleDef module, String scope) {
    this.scope = scope;
    this.design = design;
    this.slots = new Bits[module.slotCount()];
  }

  void define(int slot, Bits value) {
    slots[slot] = value;
  }

  void setOwner(String name) {
    owner = name;
  }

  Bits at(int slot) {
    Bits value = slots[slot];
    if (value == null) {
      throw LabRule.CANNOT_SIMULATE.at(Location.UNKNOWN, "a use of something that is not declared");
    }
    return value;
  }

  Cell condition(Expr expr) {
    return of(expr, 0).low();
  }

  /** Returns a leaf of an expression, extended or cut to a width as by a connect. */
  Bits fitted(Expr expr, int leaf, int width) {
    return of(expr, leaf).resize(width, Design.shown(expr.type().leaf(leaf).type()).isSigned());
  }

  Bits of(Expr expr, int leaf) {
    if (expr instanceof Ref ref) {
      return read(ref, leaf);
    }
    if (expr instanceof Literal literal) {
      return Bits.constant(literal.width(), literal.value());
    }
    if (expr instanceof Prim prim) {
      return compute(prim, leaf);
    }
    if (expr instanceof Intrinsic intrinsic) {
      return IntrinsicModels.value(design, this, intrinsic, leaf, owner);
    }
    if (expr instanceof ProbeOf || expr instanceof ProbeRead) {
      return of(expr.operand(0), leaf);
    }
    throw LabRule.CANNOT_SIMULATE.at(Location.UNKNOWN, "'" + expr + "'");
  }

  /** Returns the slots that the first leaf of a sink may stand for. */
  List<Place> places(Ref sink) {
    if (sink.isStatic()) {
      return List.of(new Place(Cell.constant(1), sink.slot()));
    }
    Ref base = (Ref) sink.operand(0);
    List<Place> places = new ArrayList<>();
    for (Place outer : places(base)) {
      if (sink instanceof SubAccess access) {
        Bits index = shared(access.index());
        int size = ((VectorType) base.type()).size();
        for (int i = 0; i < size && Types.indexWidth(i + 1L) <= index.width; i++) {
          Cell chosen = Operations.equal(index, Bits.of(index.width, Cell.constant(i)));
          int slot = outer.slot + i * sink.type().leafCount();
          places.add(new Place(Cell.and(outer.condition, chosen), slot));
        }
      } else {
        places.add(new Place(outer.condition, outer.slot + sink.slot() - base.slot()));
      }
    }
    return places;
  }

  private Bits compute(Prim prim, int leaf) {
    if (prim.op() == Op.MUX) {
      int width = prim.type().leaf(leaf).type().width();
      Cell select = (prim.type().isAggregate() ? shared(prim.first()) : of(prim.first(), 0)).low();
      return Bits.mux(
          select, fitted(prim.second(), leaf, width), fitted(prim.third(), leaf, width));
    }
    if (prim.op() == Op.VALID_IF) {
      Bits value = of(prim.second(), leaf);
      return design.setup.tracksUnknown()
          ? Bits.mux(shared(prim.first()).low(), value, Bits.unknown(value.width))
          : value;
    }
    Bits first = of(prim.first(), 0);
    return Operations.apply(prim, first, prim.operandCount() > 1 ? of(prim.second(), 0) : first);
  }

  private Bits read(Ref ref, int leaf) {
    if (ref.isStatic()) {
      return at(ref.slot() + leaf);
    }
    Ref base = (Ref) ref.operand(0);
    if (!(ref instanceof SubAccess access)) {
      return read(base, ref.slot() - base.slot() + leaf);
    }
    int size = ((VectorType) base.type()).size();
    Bits unknown = Bits.unknown(ref.type().leaf(leaf).type().width());
    if (size == 0) {
      return unknown;
    }
    Bits index = shared(access.index());
    int used = Math.min(index.width, Types.indexWidth(size));
    List<Bits> choices = new ArrayList<>();
    for (int i = 0; i < 1 << used; i++) {
      Bits beyond = design.setup.tracksUnknown() || i == 0 ? unknown : choices.get(0);
      choices.add(i < size ? read(base, i * ref.type().leafCount() + leaf) : beyond);
    }
    Bits element = select(index, choices);
    return design.setup.tracksUnknown()
        ? Bits.mux(Operations.any(index.slice(used, index.width - used)), unknown, element)
        : element;
  }

  /** Chooses among a power of two of values, by as many low bits of the index as that takes. */
  static Bits select(Bits index, List<Bits> choices) {
    List<Bits> remaining = choices;
    for (int bit = 0; remaining.size() > 1; bit++) {
      Cell odd = index.bit(bit);
      List<Bits> halved = new ArrayList<>();
      for (int i = 0; i < remaining.size(); i += 2) {
        halved.add(Bits.mux(odd, remaining.get(i + 1), remaining.get(i)));
      }
      remaining = halved;
    }
    return remaining.get(0);
  }

  private Bits shared(Expr expr) {
    Bits value = shared.get(expr);
    if (value == null) {
      value = of(expr, 0);
      shared.put(expr, value);
    }
    return value;
  }
}
