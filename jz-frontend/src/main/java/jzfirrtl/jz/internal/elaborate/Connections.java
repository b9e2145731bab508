package jzfirrtl.jz.internal.elaborate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Domain;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.netlist.Step;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.StrictRule;
import jzfirrtl.jz.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** What statements and bindings share: fitting widths, and noting who reads and drives what. */
final class Connections {
  private final Scope scope;
  private final Set<Signal> notedNodes = new HashSet<>();

  Connections(Scope scope) {
    this.scope = scope;
  }

  /** Extends a value as the modifier says, or refuses a width that differs under the rule. */
  Expr fit(Expr value, int width, Statement.Extension extension, Rule mismatch, Location at) {
    if (value.width() == width) {
      return value;
    }
    if (extension == Statement.Extension.NONE || value.width() > width) {
      throw scope.refuse(
          extension == Statement.Extension.NONE ? mismatch : LogicRule.ASSIGN_TRUNCATES,
          at,
          value.width(),
          width);
    }
    if (extension == Statement.Extension.ZERO) {
      return Bits.resize(value, width);
    }
    if (!scope.netlist.contains(value, Signal.Kind.RELEASED)) {
      return Bits.signExtend(value, width);
    }
    Expr shared = scope.netlist.share(value);
    scope.design.charge(width, at);
    return Bits.of(
        Op.CAT,
        Bits.concat(
            Collections.nCopies(width - value.width(), Bits.bit(shared, value.width() - 1))),
        shared);
  }

  /** Records every signal in a value as read, and reports those that may not be. */
  void noteReads(Expr value, @Nullable Domain domain, Location at) {
    scope.netlist.forEachSlice(
        value,
        slice -> {
          Signal signal = slice.signal();
          Expr address = scope.netlist.addresses().get(signal);
          if (address != null) {
            noteReads(address, domain, at);
          } else if (!signal.is(Signal.Kind.NODE)) {
            noteRead(slice, domain, at);
          } else if (notedNodes.add(signal)) {
            noteReads(Netlist.definition(signal), domain, at);
          }
        });
  }

  void noteRead(Slice slice, @Nullable Domain domain, Location at) {
    Signal signal = slice.signal();
    if (signal.is(Signal.Kind.OUTPUT)) {
      scope.reporter.report(
          signal.carriesBus()
              ? LogicRule.BUS_SIGNAL_READ_FROM_WRITABLE
              : StrictRule.PORT_DIRECTION_MISMATCH_OUT,
          at,
          signal.name());
    }
    signal.reads().add(new Signal.Use(slice, domain, at));
  }

  /** Notes the reads of a value that is about to be stored, and returns it as {@link #storable}. */
  Expr stored(Signal sink, Expr value, @Nullable Domain domain, Location at) {
    noteReads(value, domain, at);
    return storable(sink, value, at);
  }

  /** Refuses to store z, and keeps a released net that is stored from counting as no assignment. */
  Expr storable(Signal sink, Expr value, Location at) {
    if (scope.netlist.contains(value, Signal.Kind.RELEASED)) {
      throw scope.refuse(
          LogicRule.PORT_TRISTATE_MISMATCH,
          at,
          "'" + sink.name() + "' cannot store z; release a port or a wire instead");
    }
    return sink.is(Signal.Kind.REGISTER) ? value : Bits.solid(value);
  }

  void drive(Slice target, Expr value, @Nullable Domain domain, Location at, List<Step> steps) {
    Signal signal = target.signal();
    boolean isInternal = signal.is(Signal.Kind.WIRE) || signal.is(Signal.Kind.SCRATCH);
    if (!isInternal && scope.netlist.contains(value, Signal.Kind.UNKNOWN)) {
      scope.reporter.report(LogicRule.OBS_X_TO_OBSERVABLE_SINK, at, signal.name());
    }
    signal.writes().add(new Signal.Use(target, domain, at));
    steps.add(new Step.Assign(target, value, at));
  }

  /** Makes one net of two slices; one that can only be read drives the other. */
  void join(Slice left, Slice right, Location at, List<Step> steps) {
    if (isJoinable(left) && isJoinable(right)) {
      left.signal().writes().add(new Signal.Use(left, null, at));
      steps.add(new Step.Join(left, right, at));
    } else {
      Slice source = isJoinable(left) ? right : left;
      noteReads(source.value(), null, at);
      drive(isJoinable(left) ? left : right, source.value(), null, at, steps);
    }
  }

  static boolean isJoinable(Slice slice) {
    return slice.signal().isNet() && !slice.signal().is(Signal.Kind.NODE);
  }

  /** Splits a value among slices, the lowest first. */
  List<Expr> split(Expr value, List<Integer> widths) {
    Expr whole =
        widths.size() == 1
            ? value
            : Bits.concat(Bits.parts(value).stream().map(scope.netlist::share).toList());
    List<Expr> parts = new ArrayList<>(widths.size());
    int low = 0;
    for (int width : widths) {
      parts.add(Bits.slice(whole, low, width));
      low += width;
    }
    return parts;
  }

  /** Returns whether two values are the same constant or the same bits. */
  boolean areSame(Expr one, Expr other) {
    if (one instanceof Literal a && other instanceof Literal b) {
      return a.value().equals(b.value());
    }
    Slice slice = scope.netlist.sliceOf(one);
    return slice != null && slice.equals(scope.netlist.sliceOf(other));
  }
}
