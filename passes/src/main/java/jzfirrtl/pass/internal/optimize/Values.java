package jzfirrtl.pass.internal.optimize;

import java.util.Arrays;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import org.jspecify.annotations.Nullable;

/**
 * The operations of the module that is being built, each held by one node. An <em>atom</em> is a
 * reference or a literal; the operands of every operation here are atoms, so two are equal exactly
 * if their parts are.
 */
final class Values {
  private final Slots slots;
  private final List<Stmt> output;
  private @Nullable Prim[] definitions;
  private @Nullable Node[] table;
  private int size;
  private Location location = Location.UNKNOWN;

  Values(Slots slots, List<Stmt> output) {
    this.slots = slots;
    this.output = output;
    this.definitions = new Prim[slots.count() + slots.count() / 4 + 16];
    this.table = new Node[Integer.highestOneBit(slots.count() / 2 + 16)];
  }

  static boolean isSame(Expr a, Expr b) {
    return a == b
        || (a instanceof Literal x
            && b instanceof Literal y
            && x.type().equals(y.type())
            && x.value().equals(y.value()));
  }

  /** Sets the place of the nodes that are made from now on. */
  void at(Location place) {
    location = place;
  }

  Location location() {
    return location;
  }

  /** Returns the operation that an atom holds, if it is the given one. */
  @Nullable Prim as(Expr atom, Op op) {
    Prim definition = definition(atom);
    return definition != null && definition.op() == op ? definition : null;
  }

  @Nullable Prim definition(Expr atom) {
    return atom instanceof Decl decl && decl.slot() < definitions.length
        ? definitions[decl.slot()]
        : null;
  }

  /** Returns an atom for an atom or an operation on atoms. */
  Expr atom(Expr value) {
    return atom(value, null);
  }

  /** Returns an atom for a value; if it needs a new node, that is the given one. */
  Expr atom(Expr value, @Nullable Decl name) {
    if (!(value instanceof Prim prim)) {
      return value;
    }
    int index = indexOf(prim, table);
    Node node = table[index];
    if (node == null) {
      node =
          name == null
              ? slots.node("", prim, location)
              : new Node(name.withKind(Decl.Kind.NODE), prim);
      add(node, prim, index);
    }
    return node.decl();
  }

  private void add(Node node, Prim prim, int index) {
    output.add(node);
    if (node.decl().slot() >= definitions.length) {
      definitions = Arrays.copyOf(definitions, node.decl().slot() * 2);
    }
    definitions[node.decl().slot()] = prim;
    table[index] = node;
    if (++size * 2 > table.length) {
      @Nullable Node[] larger = new Node[table.length * 4];
      for (Node each : table) {
        if (each != null) {
          larger[indexOf((Prim) each.value(), larger)] = each;
        }
      }
      table = larger;
    }
  }

  private static int indexOf(Prim prim, @Nullable Node[] table) {
    int a = hash(prim.first());
    int b = hash(prim.second());
    int hash = (commutes(prim.op()) ? a * b + a + b : a * 31 + b * 1021 + hash(prim.third()));
    hash =
        (hash + prim.op().ordinal() * 8191 + prim.parameter(0) * 524287 + prim.parameter(1) * 127)
            * 0x9E3779B9;
    int index = (hash ^ (hash >>> 15)) & (table.length - 1);
    for (Node node = table[index];
        node != null && !areEqual((Prim) node.value(), prim);
        node = table[index]) {
      index = (index + 1) & (table.length - 1);
    }
    return index;
  }

  private static int hash(Expr atom) {
    int plain =
        atom instanceof Ref ref
            ? ref.slot()
            : ~(((Literal) atom).value().hashCode() * 67 + atom.width());
    int mixed = plain * 0x85EBCA6B;
    return mixed ^ (mixed >>> 13);
  }

  private static boolean areEqual(Prim a, Prim b) {
    if (a.op() != b.op() || a.parameter(0) != b.parameter(0) || a.parameter(1) != b.parameter(1)) {
      return false;
    }
    if (isSame(a.first(), b.first()) && isSame(a.second(), b.second())) {
      return isSame(a.third(), b.third());
    }
    return commutes(a.op()) && isSame(a.first(), b.second()) && isSame(a.second(), b.first());
  }

  static boolean commutes(Op op) {
    return op == Op.AND
        || op == Op.OR
        || op == Op.XOR
        || op == Op.EQ
        || op == Op.NEQ
        || op == Op.ADD
        || op == Op.MUL;
  }
}
