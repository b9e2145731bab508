package jzfirrtl.jz.internal.netlist;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Slots;
import jzfirrtl.jz.internal.syntax.ModuleSyntax;
import org.jspecify.annotations.Nullable;

/** One module, elaborated for one set of constants. Each step of the front end adds to it. */
public final class Netlist {
  /** A port of an instance, seen from the parent. */
  public record ChildPort(Child child, Signal port) {}

  /** The outputs by which a module tells its parent what it drives onto a port, and when. */
  public record Export(Signal bits, @Nullable Signal enable) {}

  private final ModuleSyntax syntax;
  private final List<Parameter> parameters;
  private final boolean isRoot;
  private final Slots slots = new Slots();
  private final List<Signal> signals = new ArrayList<>();
  private final List<Signal> ports = new ArrayList<>();
  private final List<Net> nets = new ArrayList<>();
  private final List<Step.Block> blocks = new ArrayList<>();
  private final Step.Block bindings;
  private final List<Child> children = new ArrayList<>();
  private final List<Ram> rams = new ArrayList<>();
  private final List<Crossing> crossings = new ArrayList<>();
  private final List<Step.Join> portAliases = new ArrayList<>();
  private final Map<Signal, BigInteger> resetValues = new HashMap<>();
  private final Map<Signal, ChildPort> childPorts = new HashMap<>();
  private final Map<Signal, Export> exports = new HashMap<>();
  private final Map<Signal, Expr> addresses = new HashMap<>();
  private final Map<Signal, Pair> pairs = new HashMap<>();
  private final Map<Signal, Drive> padDrives = new LinkedHashMap<>();
  private final Map<Signal, List<Location>> releases = new LinkedHashMap<>();
  private final Map<Integer, Signal> released = new HashMap<>();
  private boolean hasUnknown;

  /** Starts a module; the bidirectional ports of a root are real ones. */
  public Netlist(ModuleSyntax syntax, List<Parameter> parameters, boolean isRoot) {
    this.syntax = syntax;
    this.parameters = parameters;
    this.isRoot = isRoot;
    this.bindings = new Step.Block(null, new ArrayList<>(), syntax.at());
  }

  public Signal declare(Signal.Kind kind, String name, int width, Location at) {
    Signal signal =
        new Signal(kind, slots.declare(Decl.Kind.WIRE, name, GroundType.uint(width), at));
    signals.add(signal);
    return signal;
  }

  /** Declares a signal that has one driver from the start. */
  Signal define(Signal.Kind kind, String name, Expr value, Location at) {
    Signal signal = declare(kind, name, value.width(), at);
    Net net = new Net();
    net.members().add(signal.whole());
    net.drivers().add(new Net.Driver(value, false, bindings, at));
    signal.netsByBit().put(0, net);
    nets.add(net);
    return signal;
  }

  /** Returns an expression for the value that costs nothing to repeat. */
  public Expr share(Expr value) {
    return value instanceof Literal || sliceOf(value) != null
        ? value
        : define(Signal.Kind.NODE, "", value, Location.UNKNOWN).value();
  }

  /** Returns so many z bits. */
  public Expr released(int width) {
    return released
        .computeIfAbsent(width, bits -> declare(Signal.Kind.RELEASED, "z", bits, Location.UNKNOWN))
        .value();
  }

  /** Returns so many x bits. */
  public Expr unknown(int width) {
    hasUnknown = true;
    return declare(Signal.Kind.UNKNOWN, "x", width, Location.UNKNOWN).value();
  }

  /** Returns the bits that an expression is, if it is a signal or a slice of one. */
  public @Nullable Slice sliceOf(Expr value) {
    if (value instanceof Decl standIn) {
      return signals.get(standIn.slot()).whole();
    }
    if (value instanceof Prim prim
        && prim.op() == Op.BITS
        && prim.first() instanceof Decl standIn) {
      return new Slice(signals.get(standIn.slot()), prim.parameter(1), prim.width());
    }
    return null;
  }

  /** Returns the slices of a concatenation, the lowest first, or null if it has anything else. */
  public @Nullable List<Slice> slicesOf(Expr value) {
    List<Slice> slices = new ArrayList<>(1);
    for (Expr part : Bits.parts(value)) {
      Slice slice = sliceOf(part);
      if (slice == null) {
        return null;
      }
      slices.add(slice);
    }
    return slices;
  }

  /** Visits each slice that an expression names. */
  public void forEachSlice(Expr value, Consumer<Slice> action) {
    Slice slice = sliceOf(value);
    if (slice != null) {
      action.accept(slice);
      return;
    }
    for (int i = 0; i < value.operandCount(); i++) {
      forEachSlice(value.operand(i), action);
    }
  }

  /** Returns what a node stands for. */
  public static Expr definition(Signal node) {
    return node.nets().iterator().next().drivers().get(0).value();
  }

  /** Returns whether a literal's x or z bits, as the kind says, have a part in a value. */
  public boolean contains(Expr value, Signal.Kind kind) {
    boolean isPossible = kind == Signal.Kind.UNKNOWN ? hasUnknown : !released.isEmpty();
    return isPossible && contains(value, kind, new HashSet<>());
  }

  private boolean contains(Expr value, Signal.Kind kind, Set<Signal> seen) {
    Slice slice = sliceOf(value);
    if (slice != null) {
      Signal signal = slice.signal();
      return signal.is(kind)
          || (signal.is(Signal.Kind.NODE)
              && seen.add(signal)
              && contains(definition(signal), kind, seen));
    }
    // No operator takes z, so there is none below one.
    if (kind == Signal.Kind.RELEASED && !Bits.passesBitsOn(value)) {
      return false;
    }
    for (int i = 0; i < value.operandCount(); i++) {
      if (contains(value.operand(i), kind, seen)) {
        return true;
      }
    }
    return false;
  }

  public ModuleSyntax syntax() {
    return syntax;
  }

  /** Returns the overrides of a blackbox. */
  public List<Parameter> parameters() {
    return parameters;
  }

  public boolean isRoot() {
    return isRoot;
  }

  public List<Signal> signals() {
    return signals;
  }

  public List<Signal> ports() {
    return ports;
  }

  public List<Net> nets() {
    return nets;
  }

  public List<Step.Block> blocks() {
    return blocks;
  }

  /** Returns the steps that no logic block holds, such as those that bind instances. */
  public Step.Block bindings() {
    return bindings;
  }

  public List<Child> children() {
    return children;
  }

  public List<Ram> rams() {
    return rams;
  }

  public List<Crossing> crossings() {
    return crossings;
  }

  /** Returns the INOUT ports that are one net in here, which the parent must join as well. */
  public List<Step.Join> portAliases() {
    return portAliases;
  }

  public Map<Signal, BigInteger> resetValues() {
    return resetValues;
  }

  public Map<Signal, ChildPort> childPorts() {
    return childPorts;
  }

  /** Returns the export of each INOUT port that is driven, and of each output that is released. */
  public Map<Signal, Export> exports() {
    return exports;
  }

  /** Returns the address of each word that an ASYNC port reads. */
  public Map<Signal, Expr> addresses() {
    return addresses;
  }

  /** Returns the ports that are differential pins. */
  public Map<Signal, Pair> pairs() {
    return pairs;
  }

  /** Returns what this module drives onto each pad. */
  public Map<Signal, Drive> padDrives() {
    return padDrives;
  }

  /** Returns, for an OUT port, the statements that assign it nothing but z. */
  public Map<Signal, List<Location>> releases() {
    return releases;
  }
}
