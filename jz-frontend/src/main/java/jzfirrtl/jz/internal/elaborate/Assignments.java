package jzfirrtl.jz.internal.elaborate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Domain;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.netlist.Step;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.MemoryRule;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.Refusal;
import jzfirrtl.jz.internal.rule.StrictRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Elaborates the assignments of one logic block. */
final class Assignments {
  private final Scope scope;
  private final Netlist netlist;
  private final Connections connections;
  private final @Nullable Domain domain;

  /** The register behind each OUT port that a SYNCHRONOUS block assigns. */
  private final Map<Signal, Signal> outputRegisters;

  Assignments(Scope scope, @Nullable Domain domain, Map<Signal, Signal> outputRegisters) {
    this.scope = scope;
    this.netlist = scope.netlist;
    this.connections = scope.connections;
    this.domain = domain;
    this.outputRegisters = outputRegisters;
  }

  void elaborate(Statement.Assignment statement, boolean isConditional, List<Step> steps) {
    Expression target = statement.target();
    refuseReadOnly(target, statement.at());
    Expression base = Paths.base(target);
    Item.Named root =
        Paths.root(target) instanceof Expression.Name name ? scope.item(name.text()) : null;
    if (root instanceof Item.LatchEntry latch) {
      latch(statement, latch, steps);
    } else if (statement.second() != null) {
      throw scope.refuse(LogicRule.LATCH_ASSIGN_NON_GUARDED, statement.at());
    } else if (root instanceof Item.MemoryEntry
        && base != null
        && (target instanceof Expression.Index || target instanceof Expression.Member)
        && scope.paths.resolve(base) instanceof Symbol.StoragePort port) {
      new MemoryAccess(scope, port, statement.at()).assign(statement, domain, steps);
    } else {
      plain(statement, isAlias(statement, isConditional), steps);
    }
  }

  private void refuseReadOnly(Expression target, Location at) {
    if (target instanceof Expression.Concatenation concatenation) {
      concatenation.parts().forEach(part -> refuseReadOnly(part, at));
      return;
    }
    if (!(Paths.root(target) instanceof Expression.Name name)
        || Values.isSupply(name)
        || name.isName("CONFIG")
        || scope.item(name.text()) instanceof Item.Constant) {
      throw invalidTarget(at);
    }
    if (scope.item(name.text()) instanceof Item.MuxEntry) {
      throw scope.refuse(LogicRule.MUX_ASSIGN_LHS, at);
    }
    if (scope.item(name.text()) == null
        && scope.design.definitions.globals.containsKey(name.text())) {
      throw scope.refuse(LogicRule.GLOBAL_ASSIGN_FORBIDDEN, at);
    }
  }

  private Refusal invalidTarget(Location at) {
    return scope.refuse(
        domain == null
            ? LogicRule.ASYNC_INVALID_STATEMENT_TARGET
            : LogicRule.ASSIGN_TO_NON_REGISTER_IN_SYNC,
        at);
  }

  /** Reports an alias where none may be, which then counts as a directed assignment. */
  private boolean isAlias(Statement.Assignment statement, boolean isConditional) {
    if (!statement.isAlias()) {
      return false;
    }
    Item.Named source =
        Paths.root(statement.value()) instanceof Expression.Name name
            ? scope.item(name.text())
            : null;
    if (domain != null) {
      scope.reporter.report(
          source instanceof Item.MemoryEntry
              ? MemoryRule.MEM_READ_SYNC_WITH_EQUALS
              : LogicRule.SYNC_NO_ALIAS,
          statement.at());
      return false;
    }
    if (source instanceof Item.LatchEntry) {
      scope.reporter.report(LogicRule.LATCH_ALIAS_FORBIDDEN, statement.at(), source.name());
    }
    if (statement.value() instanceof Expression.Sized
        || statement.value() instanceof Expression.Bare) {
      scope.reporter.report(LogicRule.ASYNC_ALIAS_LITERAL_RHS, statement.at());
    }
    if (isConditional) {
      scope.reporter.report(LogicRule.ASYNC_ALIAS_IN_CONDITIONAL, statement.at());
    }
    return !isConditional;
  }

  private void plain(Statement.Assignment statement, boolean isAlias, List<Step> steps) {
    Expression written = statement.target();
    if (written instanceof Expression.Member member
        && member.base() instanceof Expression.Wildcard all
        && scope.paths.resolve(all) instanceof Symbol.BusChoice choice) {
      fanOut(statement, scope.paths.lineOf(choice.bus(), member), isAlias, steps);
      return;
    }
    Optional<Symbol> resolved = scope.reporter.result(() -> scope.paths.resolve(written));
    if (resolved.isEmpty()) {
      // The value may have faults of its own.
      scope.values.driving(statement.value(), 1);
    } else if (resolved.get() instanceof Symbol.Bus bus) {
      bulk(bus, statement, isAlias, steps);
    } else {
      Expr target = scope.paths.bits(resolved.get(), written);
      Expr value = scope.values.driving(statement.value(), target.width());
      assign(
          target,
          connections.fit(
              value,
              target.width(),
              statement.extension(),
              mismatchRule(statement, value.width() > target.width()),
              statement.at()),
          isAlias,
          statement.at(),
          steps);
    }
  }

  private Rule mismatchRule(Statement.Assignment statement, boolean isTooWide) {
    if (isTooWide && Functions.widens(statement.value())) {
      return LogicRule.FUNC_RESULT_TRUNCATED_SILENTLY;
    }
    if (statement.target() instanceof Expression.Range
        || statement.target() instanceof Expression.Index) {
      return domain == null
          ? LogicRule.ASSIGN_SLICE_WIDTH_MISMATCH
          : LogicRule.SYNC_SLICE_WIDTH_MISMATCH;
    }
    return statement.target() instanceof Expression.Concatenation
        ? LogicRule.ASSIGN_CONCAT_WIDTH_MISMATCH
        : LogicRule.ASSIGN_WIDTH_NO_MODIFIER;
  }

  private void fanOut(
      Statement.Assignment statement, List<Expr> targets, boolean isAlias, List<Step> steps) {
    int width = targets.get(0).width();
    boolean isSupply = Values.isSupply(statement.value());
    Expr value = netlist.share(scope.values.driving(statement.value(), isSupply ? width : 1));
    boolean isBroadcast = isSupply || value.width() == 1;
    if (!isBroadcast && value.width() != targets.size()) {
      throw scope.refuse(
          LogicRule.BUS_WILDCARD_WIDTH_MISMATCH, statement.at(), targets.size(), value.width());
    }
    for (int i = 0; i < targets.size(); i++) {
      Expr each =
          connections.fit(
              isBroadcast ? value : Bits.bit(value, i),
              width,
              statement.extension(),
              LogicRule.ASSIGN_WIDTH_NO_MODIFIER,
              statement.at());
      assign(targets.get(i), each, isAlias, statement.at(), steps);
    }
  }

  /** Connects two BUS ports signal by signal, each in its own direction. */
  private void bulk(
      Symbol.Bus left, Statement.Assignment statement, boolean isAlias, List<Step> steps) {
    Location at = statement.at();
    if (!(scope.paths.resolve(statement.value()) instanceof Symbol.Bus right)
        || !right.type().equals(left.type())
        || right.elements().size() != left.elements().size()) {
      throw scope.refuse(LogicRule.BUS_BULK_BUS_MISMATCH, at);
    }
    List<Signal> ours = left.signals();
    List<Signal> theirs = right.signals();
    scope.design.charge(ours.size(), at);
    for (int i = 0; i < ours.size(); i++) {
      Signal one = ours.get(i);
      Signal other = theirs.get(i);
      boolean isShared = one.is(Signal.Kind.INOUT) || one.is(Signal.Kind.CHILD_INOUT);
      if (!isShared && one.isNet() == other.isNet()) {
        throw scope.refuse(LogicRule.BUS_BULK_ROLE_CONFLICT, at);
      }
      assign(
          (one.isNet() ? one : other).value(),
          (one.isNet() ? other : one).value(),
          isAlias,
          at,
          steps);
    }
  }

  private void assign(Expr target, Expr value, boolean isAlias, Location at, List<Step> steps) {
    List<Slice> slices = netlist.slicesOf(target);
    if (slices == null) {
      assignChosen(target, netlist.share(value), at, steps);
      return;
    }
    if (domain != null && slices.size() > 1) {
      checkDistinct(slices, at);
    }
    if (isAlias && netlist.slicesOf(value) != null) {
      alias(slices, value, at, steps);
      return;
    }
    connections.noteReads(value, domain, at);
    List<Expr> parts = connections.split(value, slices.stream().map(Slice::width).toList());
    for (int i = 0; i < slices.size(); i++) {
      drive(slices.get(i), parts.get(i), at, steps);
    }
  }

  /** Drives the element of a BUS array that an index selects, and releases the others. */
  private void assignChosen(Expr target, Expr value, Location at, List<Step> steps) {
    if (target instanceof Literal) {
      return;
    }
    if (domain != null || !(target instanceof Prim choice) || choice.op() != Op.MUX) {
      throw invalidTarget(at);
    }
    Expr released = netlist.released(value.width());
    assign(choice.second(), Bits.mux(choice.first(), value, released), false, at, steps);
    assign(choice.third(), Bits.mux(choice.first(), released, value), false, at, steps);
  }

  private void checkDistinct(List<Slice> slices, Location at) {
    Map<Signal, BitSet> seen = new HashMap<>();
    for (Slice slice : slices) {
      BitSet bits = seen.computeIfAbsent(slice.signal(), signal -> new BitSet());
      if (!bits.get(slice.low(), slice.end()).isEmpty()) {
        throw scope.refuse(LogicRule.SYNC_CONCAT_DUP_REG, at, slice.signal().name());
      }
      bits.set(slice.low(), slice.end());
    }
  }

  private void alias(List<Slice> targets, Expr value, Location at, List<Step> steps) {
    int low = 0;
    for (Slice target : targets) {
      int offset = 0;
      for (Slice source :
          Objects.requireNonNull(netlist.slicesOf(Bits.slice(value, low, target.width())))) {
        alias(new Slice(target.signal(), target.low() + offset, source.width()), source, at, steps);
        offset += source.width();
      }
      low += target.width();
    }
  }

  private void alias(Slice left, Slice right, Location at, List<Step> steps) {
    Signal target = left.signal();
    boolean isDriver =
        target.is(Signal.Kind.CHILD_OUTPUT)
            || (target.is(Signal.Kind.INPUT) && target.carriesBus());
    if (Connections.isJoinable(right) && (isDriver || Connections.isJoinable(left))) {
      if (!isDriver && right.signal().is(Signal.Kind.OUTPUT)) {
        connections.noteRead(right, null, at);
      }
      connections.join(left, right, at, steps);
    } else {
      connections.noteReads(right.value(), null, at);
      drive(left, right.value(), at, steps);
    }
  }

  private void drive(Slice target, Expr value, Location at, List<Step> steps) {
    Signal signal = target.signal();
    Slice source = netlist.sliceOf(value);
    boolean isRelease = source != null && source.signal().is(Signal.Kind.RELEASED);
    Rule broken = broken(signal);
    if (broken != null) {
      if (isRelease && broken == LogicRule.BUS_SIGNAL_WRITE_TO_READABLE) {
        scope.reporter.report(LogicRule.BUS_TRISTATE_MISMATCH, at, signal.name());
      }
      throw scope.refuse(broken, at, signal.name(), "is an output of the instance");
    }
    if (domain == null || signal.is(Signal.Kind.SCRATCH)) {
      if (isRelease && signal.is(Signal.Kind.OUTPUT) && !signal.carriesBus()) {
        netlist.releases().computeIfAbsent(signal, port -> new ArrayList<>()).add(at);
      }
      connections.drive(target, value, domain, at, steps);
    } else {
      Signal register = signal.is(Signal.Kind.OUTPUT) ? registerBehind(signal, at) : signal;
      connections.drive(
          new Slice(register, target.low(), target.width()),
          connections.storable(register, value, at),
          domain,
          at,
          steps);
    }
  }

  private @Nullable Rule broken(Signal signal) {
    boolean isClocked = domain != null;
    return switch (signal.kind()) {
      case SCRATCH, OUTPUT -> null;
      case REGISTER -> isClocked ? null : LogicRule.ASYNC_ASSIGN_REGISTER;
      case WIRE -> isClocked ? LogicRule.WRITE_WIRE_IN_SYNC : null;
      case INOUT, CHILD_INPUT, CHILD_INOUT ->
          isClocked ? LogicRule.ASSIGN_TO_NON_REGISTER_IN_SYNC : null;
      case INPUT ->
          signal.carriesBus()
              ? LogicRule.BUS_SIGNAL_WRITE_TO_READABLE
              : LogicRule.PORT_DIRECTION_MISMATCH_IN;
      case CHILD_OUTPUT -> ModuleRule.INSTANCE_PORT_DIRECTION_MISMATCH;
      case VIEW -> LogicRule.CDC_DEST_ALIAS_ASSIGNED;
      case LATCH -> isClocked ? LogicRule.LATCH_ASSIGN_IN_SYNC : LogicRule.LATCH_ASSIGN_NON_GUARDED;
      case MEMORY_OUTPUT -> MemoryRule.MEM_WRITE_TO_READ_PORT;
      case NODE, MEMORY_INPUT, UNKNOWN, RELEASED -> LogicRule.ASYNC_INVALID_STATEMENT_TARGET;
    };
  }

  private Signal registerBehind(Signal port, Location at) {
    scope.reporter.report(StrictRule.ASSIGN_TO_NON_REGISTER_IN_SYNC, at, port.name());
    return outputRegisters.computeIfAbsent(
        port,
        key -> {
          Signal register =
              scope.declare(Signal.Kind.REGISTER, port.name() + "_reg", port.width(), port.at());
          netlist.resetValues().put(register, BigInteger.ZERO);
          connections.noteReads(register.value(), null, at);
          connections.drive(port.whole(), register.value(), null, at, netlist.bindings().steps());
          return register;
        });
  }

  private void latch(Statement.Assignment statement, Item.LatchEntry latch, List<Step> steps) {
    Location at = statement.at();
    Expression second = statement.second();
    if (domain != null || statement.isAlias() || second == null) {
      throw scope.refuse(
          domain != null
              ? LogicRule.LATCH_ASSIGN_IN_SYNC
              : statement.isAlias()
                  ? LogicRule.LATCH_ALIAS_FORBIDDEN
                  : LogicRule.LATCH_ASSIGN_NON_GUARDED,
          at,
          latch.name());
    }
    Slice target = Objects.requireNonNull(netlist.sliceOf(scope.values.of(statement.target())));
    int width = target.width();
    boolean isSetReset = latch.type().equals("SR");
    Expr first =
        connections.stored(
            target.signal(),
            scope.values.driving(statement.value(), isSetReset ? width : 1),
            null,
            at);
    Expr data = connections.stored(target.signal(), scope.values.driving(second, width), null, at);
    if (isSetReset && (first.width() != width || data.width() != width)) {
      throw scope.refuse(LogicRule.LATCH_SR_WIDTH_MISMATCH, at, first.width(), data.width(), width);
    }
    if (!isSetReset && first.width() != 1) {
      throw scope.refuse(LogicRule.LATCH_ENABLE_WIDTH_NOT_1, at, first.width());
    }
    if (!isSetReset) {
      Expr fitted =
          connections.fit(
              data, width, statement.extension(), LogicRule.ASSIGN_WIDTH_NO_MODIFIER, at);
      connections.drive(target, Bits.mux(first, fitted, netlist.released(width)), null, at, steps);
      return;
    }
    scope.design.charge(width, at);
    Expr set = netlist.share(first);
    Expr reset = netlist.share(data);
    for (int i = 0; i < width; i++) {
      Slice bit = new Slice(target.signal(), target.low() + i, 1);
      Expr isOpen = Bits.or(Bits.bit(set, i), Bits.bit(reset, i));
      // The latch closes only after `set` has fallen, so its data must stay high meanwhile.
      Expr next = Bits.or(Bits.bit(set, i), Bits.and(bit.value(), Bits.not(Bits.bit(reset, i))));
      connections.drive(bit, Bits.mux(isOpen, next, netlist.released(1)), null, at, steps);
    }
  }
}
