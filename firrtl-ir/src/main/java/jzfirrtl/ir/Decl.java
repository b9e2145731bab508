package jzfirrtl.ir;

import java.util.BitSet;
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
  // Most scalarized leaves are optimised away, so their names are joined only on demand.
  private final String stem;
  private final String suffix;
  private final Location location;
  private final @Nullable BitSet constLeaves;

  Decl(
      int slot,
      Kind kind,
      String stem,
      String suffix,
      Type type,
      Location location,
      @Nullable BitSet constLeaves) {
    super(type, 0, slot);
    this.kind = kind;
    this.stem = stem;
    this.suffix = suffix;
    this.location = location;
    this.constLeaves = constLeaves;
  }

  /** Returns what is declared. */
  public Kind kind() {
    return kind;
  }

  /** Returns the name, or "" for a temporary that needs none. */
  public String name() {
    return suffix.isEmpty() ? stem : stem.concat(suffix);
  }

  /** Returns whether a tool made the name: it is empty or starts with an underscore. */
  public boolean isTemporary() {
    return stem.isEmpty() || stem.charAt(0) == '_';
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
    return new Decl(slot(), kind, stem, suffix, type(), location, copy);
  }

  /** Returns a declaration to take this one's place and slots, under another name. */
  public Decl withName(String name) {
    return new Decl(slot(), kind, name, "", type(), location, constLeaves);
  }

  /** Returns a declaration to take this one's place and slots, of another kind. */
  public Decl withKind(Kind other) {
    return other == kind
        ? this
        : new Decl(slot(), other, stem, suffix, type(), location, constLeaves);
  }

  /**
   * Returns a declaration to take this one's place and slots; the type may not have more leaves.
   */
  public Decl withType(Type other) {
    if (other.leafCount() > type().leafCount()) {
      throw new IllegalArgumentException(other + " does not fit the slots of " + this);
    }
    return other == type()
        ? this
        : new Decl(slot(), kind, stem, suffix, other, location, constLeaves);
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
    return stem.isEmpty() ? "_" + slot() + suffix : name();
  }
}
