package jzfirrtl.ir;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/**
 * A port or a component, and at the same time the expression that names it. Make one with {@link
 * Slots#declare}.
 *
 * <p>Uses point at the declaration, so only the ports of a module need distinct names. Any other
 * name is a wish, which is made unique when the module is written out.
 */
public final class Decl extends Ref {
  /** What is declared. */
  public enum Kind {
    INPUT(Flow.SOURCE),
    OUTPUT(Flow.SINK),
    WIRE(Flow.DUPLEX),
    REGISTER(Flow.DUPLEX),
    NODE(Flow.SOURCE),
    INSTANCE(Flow.SOURCE),
    MEMORY(Flow.SOURCE),
    MEMORY_PORT(Flow.DUPLEX);

    private final Flow flow;

    Kind(Flow flow) {
      this.flow = flow;
    }
  }

  private final Kind kind;
  private final Location location;
  private final @Nullable BitSet constLeaves;

  /** The aggregate that this was split from, if it was, and which of its leaves this is. */
  private final @Nullable Decl whole;

  private final int leafOfWhole;

  /** Null if it follows from the whole's: most leaves are optimised away before anything asks. */
  private final @Nullable String name;

  Decl(int slot, Kind kind, String name, Type type, Location location) {
    super(type, 0, slot);
    this.kind = kind;
    this.name = name;
    this.location = location;
    this.constLeaves = null;
    this.whole = null;
    this.leafOfWhole = 0;
  }

  /** Declares one leaf of another declaration. */
  Decl(int slot, Kind kind, @Nullable String name, Decl from, int leaf) {
    super(from.type().leaf(leaf).type(), 0, slot);
    boolean splits = from.type().isAggregate();
    this.kind = kind;
    this.name = name == null && !splits ? from.name : name;
    this.location = from.location;
    this.constLeaves = from.isConst(leaf) ? BitSet.valueOf(new long[] {1}) : null;
    this.whole = splits ? from : from.whole;
    this.leafOfWhole = splits ? leaf : from.leafOfWhole;
  }

  private Decl(
      Decl old, Kind kind, @Nullable String name, Type type, @Nullable BitSet constLeaves) {
    super(type, 0, old.slot());
    this.kind = kind;
    this.name = name;
    this.location = old.location;
    this.constLeaves = constLeaves;
    this.whole = old.whole;
    this.leafOfWhole = old.leafOfWhole;
  }

  /** Returns what is declared. */
  public Kind kind() {
    return kind;
  }

  /** Returns the name, or "" for a temporary that needs none. */
  public String name() {
    if (name != null) {
      return name;
    }
    String stem = Objects.requireNonNull(whole).name();
    return stem.isEmpty() ? "" : stem.concat(whole.type().leaf(leafOfWhole).suffix());
  }

  /**
   * Returns what this was before aggregates were split, such as {@code io.a} for {@code io_a}, or
   * else itself. It is for messages, and is no part of this module.
   */
  public Ref origin() {
    return whole == null ? this : whole.leaf(leafOfWhole);
  }

  /** Returns whether a tool made the name: it is empty or starts with an underscore. */
  public boolean isTemporary() {
    return name == null
        ? Objects.requireNonNull(whole).isTemporary()
        : name.isEmpty() || name.charAt(0) == '_';
  }

  /** Returns where this was declared. */
  public Location location() {
    return location;
  }

  /** Returns whether this is an input or an output. */
  public boolean isPort() {
    return kind == Kind.INPUT || kind == Kind.OUTPUT;
  }

  /** Returns whether a leaf was declared {@code const}. */
  public boolean isConst(int leaf) {
    return constLeaves != null && constLeaves.get(leaf);
  }

  /** Returns whether any leaf was declared {@code const}. */
  public boolean hasConstLeaves() {
    return constLeaves != null;
  }

  /** Returns a declaration to take this one's place and slots, with the given leaves const. */
  public Decl withConstLeaves(BitSet leaves) {
    BitSet copy = leaves.isEmpty() ? null : (BitSet) leaves.clone();
    return new Decl(this, kind, name, type(), copy);
  }

  /** Returns a declaration to take this one's place and slots, under another name. */
  public Decl withName(String other) {
    return new Decl(this, kind, other, type(), constLeaves);
  }

  /** Returns a declaration to take this one's place and slots, of another kind. */
  public Decl withKind(Kind other) {
    return other == kind ? this : new Decl(this, other, name, type(), constLeaves);
  }

  /**
   * Returns a declaration to take this one's place and slots; the type may not have more leaves.
   */
  public Decl withType(Type other) {
    if (other.leafCount() > type().leafCount()) {
      throw new IllegalArgumentException(other + " does not fit the slots of " + this);
    }
    return other == type() ? this : new Decl(this, kind, name, other, constLeaves);
  }

  @Override
  public Decl root() {
    return this;
  }

  @Override
  public Flow flow() {
    return kind.flow;
  }

  @Override
  public int operandCount() {
    return 0;
  }

  @Override
  public Expr operand(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  public Expr map(UnaryOperator<Expr> function) {
    return this;
  }

  @Override
  public String toString() {
    String shown = name();
    return shown.isEmpty() ? "_" + slot() : shown;
  }
}
