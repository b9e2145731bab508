package jzfirrtl.jz.internal.netlist;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Named bits of an elaborated module. Expressions over signals are the IR's own, with a stand-in
 * declaration for each signal; lowering replaces the stand-ins.
 */
public final class Signal {
  /** What a signal is. */
  public enum Kind {
    INPUT(false),
    OUTPUT(true),
    INOUT(true),
    WIRE(true),
    /** A wire of a template, whose value matters only on the paths that assign it. */
    SCRATCH(true),
    /** A value that is used more than once. */
    NODE(true),
    CHILD_INPUT(true),
    CHILD_INOUT(true),
    CHILD_OUTPUT(false),
    REGISTER(false),
    LATCH(false),
    /** The far end of a clock crossing. */
    VIEW(false),
    /** The address or the data that a memory port takes at its clock edge. */
    MEMORY_INPUT(false),
    MEMORY_OUTPUT(false),
    /** The x bits of a literal. */
    UNKNOWN(false),
    /** The z bits of a literal, and what a path gives that does not assign. */
    RELEASED(false);

    private final boolean isNet;

    Kind(boolean isNet) {
      this.isNet = isNet;
    }
  }

  /** One place that reads or assigns bits, and the clock under which it does. */
  public record Use(Slice bits, @Nullable Domain domain, Location at) {}

  private final Decl standIn;
  private final List<Use> reads = new ArrayList<>(0);
  private final List<Use> writes = new ArrayList<>(0);

  /** The net of each run of bits that is assigned as one, by its lowest bit. */
  private final NavigableMap<Integer, Net> nets = new TreeMap<>();

  private Kind kind;
  private boolean carriesBus;
  private boolean isPad;
  private boolean isInDoubt;

  Signal(Kind kind, Decl standIn) {
    this.kind = kind;
    this.standIn = standIn;
  }

  public Kind kind() {
    return kind;
  }

  public boolean is(Kind other) {
    return kind == other;
  }

  /**
   * Returns whether reading this gives what drives it now, as opposed to stored or outside bits.
   */
  public boolean isNet() {
    return kind.isNet;
  }

  public String name() {
    return standIn.name();
  }

  public int width() {
    return standIn.width();
  }

  public Location at() {
    return standIn.location();
  }

  /** Returns the expression that reads all of this signal. */
  public Expr value() {
    return standIn;
  }

  public Slice whole() {
    return new Slice(this, 0, width());
  }

  public List<Use> reads() {
    return reads;
  }

  public List<Use> writes() {
    return writes;
  }

  /** Returns whether this is a signal of a BUS port, or a wire that is bound to one. */
  public boolean carriesBus() {
    return carriesBus;
  }

  public void markAsBus() {
    carriesBus = true;
  }

  /** Returns whether this is a real bidirectional port: an {@code inout} in Verilog. */
  public boolean isPad() {
    return isPad;
  }

  public void markAsPad() {
    isPad = true;
  }

  /** Returns whether something that names this was refused, so that its drivers are not known. */
  public boolean isInDoubt() {
    return isInDoubt;
  }

  public void markInDoubt() {
    isInDoubt = true;
  }

  /** Turns a register that an instance drives into the wire that it really is. */
  public void demoteToWire() {
    kind = Kind.WIRE;
  }

  /** Returns the nets of this signal, the lowest first; none before the nets are formed. */
  public Collection<Net> nets() {
    return nets.values();
  }

  NavigableMap<Integer, Net> netsByBit() {
    return nets;
  }
}
