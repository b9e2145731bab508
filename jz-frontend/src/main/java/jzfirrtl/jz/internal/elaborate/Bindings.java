package jzfirrtl.jz.internal.elaborate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.netlist.Step;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.ProjectRule;
import jzfirrtl.jz.internal.rule.Refusal;
import jzfirrtl.jz.internal.rule.StrictRule;
import jzfirrtl.jz.internal.rule.ValueRule;
import jzfirrtl.jz.internal.syntax.Direction;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Connects the ports of one {@code @new} or {@code @top} as its lines say. */
final class Bindings {
  /**
   * What a port drives: bits of a signal, perhaps through an inverter, or for {@code _} nothing.
   */
  private record Sink(@Nullable Slice bits, int width, boolean isInverted) {}

  private final Scope scope;
  private final Symbol.Instances instances;
  private final boolean isTop;
  private final List<Step> steps;

  Bindings(Scope scope, Symbol.Instances instances) {
    this.scope = scope;
    this.instances = instances;
    this.isTop = instances.item().isTop();
    this.steps = scope.netlist.bindings().steps();
  }

  void bind() {
    Item.New item = instances.item();
    Set<String> listed = new HashSet<>();
    for (Item.Binding binding : item.bindings()) {
      if (!listed.add(binding.port())) {
        scope.reporter.report(ModuleRule.INSTANCE_PORT_DUPLICATE, binding.at(), binding.port());
      } else if (!instances.module().declared().containsKey(binding.port())) {
        scope.reporter.report(
            ModuleRule.INSTANCE_INTERNAL_ACCESS, binding.at(), binding.port(), item.module());
      } else {
        Rule outOfRange =
            instances.isArray()
                ? ModuleRule.INSTANCE_ARRAY_IDX_SLICE_OUT_OF_RANGE
                : ValueRule.SLICE_INDEX_OUT_OF_RANGE;
        scope.reporter.attempt(
            () -> scope.paths.withRangeRule(outOfRange, () -> bindEach(binding)));
      }
    }
    instances
        .module()
        .declared()
        .forEach(
            (port, at) -> {
              if (!listed.contains(port)) {
                scope.reporter.report(
                    isTop ? ProjectRule.TOP_PORT_NOT_LISTED : ModuleRule.INSTANCE_MISSING_PORT,
                    isTop ? at : item.at(),
                    port);
              }
            });
  }

  private void bindEach(Item.Binding binding) {
    for (int i = 0; i < instances.elements().size(); i++) {
      Symbol port = instances.elements().get(i).get(binding.port());
      if (port == null) {
        throw new Refusal();
      }
      Expression written = binding.value();
      Expression value =
          written == null || !instances.isArray()
              ? written
              : Templates.substitute(written, Map.of(), i);
      if (port instanceof Symbol.Bus bus) {
        bindBus(binding, bus, value);
        continue;
      }
      Signal signal = Objects.requireNonNull(scope.signal(port));
      checkKind(binding, signal);
      if (value != null && signal.is(Signal.Kind.CHILD_INPUT)) {
        Expr source = fitted(binding, source(value, signal.width()), signal.width());
        scope.connections.noteReads(source, null, binding.at());
        scope.connections.drive(signal.whole(), source, null, binding.at(), steps);
      } else if (value != null) {
        bindSinks(binding, signal, sinks(value, binding));
      }
    }
  }

  private void checkKind(Item.Binding binding, Signal port) {
    Direction direction =
        port.is(Signal.Kind.CHILD_INPUT)
            ? Direction.IN
            : port.is(Signal.Kind.CHILD_OUTPUT) ? Direction.OUT : Direction.INOUT;
    if (binding.kind().bus() != null || binding.kind().direction() != direction) {
      throw wrongDirection(binding, "is declared " + direction);
    }
    Expression size = binding.kind().size();
    if (size == null) {
      throw scope.refuse(
          isTop && binding.value() == null
              ? ProjectRule.TOP_NO_CONNECT_WITHOUT_WIDTH
              : ModuleRule.PORT_MISSING_WIDTH,
          binding.at(),
          binding.port());
    }
    int width =
        scope.constants.width(
            size,
            ModuleRule.INSTANCE_PORT_WIDTH_EXPR_INVALID,
            ModuleRule.INSTANCE_PORT_WIDTH_EXPR_INVALID);
    if (width != port.width()) {
      throw scope.refuse(
          isTop ? ProjectRule.TOP_PORT_WIDTH_MISMATCH : ModuleRule.INSTANCE_PORT_WIDTH_MISMATCH,
          binding.at(),
          binding.port(),
          port.width(),
          width);
    }
  }

  private Refusal wrongDirection(Item.Binding binding, String reason) {
    return scope.refuse(
        isTop
            ? ProjectRule.TOP_PORT_PIN_DIRECTION_MISMATCH
            : ModuleRule.INSTANCE_PORT_DIRECTION_MISMATCH,
        binding.at(),
        binding.port(),
        reason);
  }

  private Refusal wrongWidth(Item.Binding binding, long portWidth, long boundWidth) {
    return scope.refuse(
        isTop
            ? ProjectRule.TOP_PORT_SIGNAL_WIDTH_MISMATCH
            : ModuleRule.INSTANCE_PARENT_SIGNAL_WIDTH_MISMATCH,
        binding.at(),
        binding.port(),
        portWidth,
        boundWidth);
  }

  private Expr source(Expression value, int width) {
    Symbol.Constant constant = scope.constants.named(value);
    if (constant != null
        && constant.width() == 0
        && constant.value() instanceof BigInteger number) {
      return scope.values.unsized(number, width, value.at());
    }
    return scope.values.driving(
        value instanceof Expression.Concatenation ? withoutBlanks(value) : value, width);
  }

  /** Among the parts of an input, {@code _} is one low bit. */
  private static Expression withoutBlanks(Expression value) {
    Location at = value.at();
    return value.isName("_")
        ? new Expression.Sized(
            new Expression.Bare(BigInteger.ONE, at),
            1,
            BigInteger.ZERO,
            BigInteger.ZERO,
            BigInteger.ZERO,
            at)
        : value.map(Bindings::withoutBlanks);
  }

  private Expr fitted(Item.Binding binding, Expr value, int width) {
    if (value.width() > width
        || (value.width() < width && binding.extension() == Statement.Extension.NONE)) {
      throw wrongWidth(binding, width, value.width());
    }
    return scope.connections.fit(
        value, width, binding.extension(), LogicRule.ASSIGN_TRUNCATES, binding.at());
  }

  /** Returns what an expression drives, the lowest bits first. */
  private List<Sink> sinks(Expression value, Item.Binding binding) {
    List<Sink> sinks = new ArrayList<>();
    if (value.isName("_")) {
      sinks.add(new Sink(null, 1, false));
    } else if (value instanceof Expression.Unary unary
        && unary.operator() == '~'
        && binding.kind().direction() == Direction.OUT) {
      sinks(unary.operand(), binding)
          .forEach(sink -> sinks.add(new Sink(sink.bits(), sink.width(), !sink.isInverted())));
    } else if (value instanceof Expression.Concatenation concatenation
        && !concatenation.parts().isEmpty()) {
      for (int i = concatenation.parts().size() - 1; i >= 0; i--) {
        sinks.addAll(sinks(concatenation.parts().get(i), binding));
      }
    } else {
      slices(value, binding).forEach(slice -> sinks.add(new Sink(slice, slice.width(), false)));
    }
    return sinks;
  }

  private List<Slice> slices(Expression value, Item.Binding binding) {
    boolean isConstant = Values.isSupply(value) || scope.constants.isUnsized(value);
    Symbol symbol = isConstant ? new Symbol.Value(Literal.FALSE) : scope.paths.resolve(value);
    if (symbol instanceof Symbol.Bus bus) {
      return bus.signals().stream().map(Signal::whole).toList();
    }
    Expr bits = scope.paths.bits(symbol, value);
    if (bits instanceof Literal) {
      throw scope.refuse(
          isTop ? ProjectRule.TOP_OUT_LITERAL_BINDING : ModuleRule.INSTANCE_OUT_PORT_LITERAL,
          binding.at(),
          binding.port());
    }
    List<Slice> slices = scope.netlist.slicesOf(bits);
    if (slices == null) {
      throw wrongDirection(binding, "cannot drive an expression");
    }
    return slices;
  }

  private void bindSinks(Item.Binding binding, Signal port, List<Sink> sinks) {
    long width = sinks.stream().mapToLong(Sink::width).sum();
    boolean extendsOutput =
        width > port.width()
            && binding.extension() != Statement.Extension.NONE
            && port.is(Signal.Kind.CHILD_OUTPUT);
    if (width != port.width() && !extendsOutput) {
      throw wrongWidth(binding, port.width(), width);
    }
    Expr value =
        scope.netlist.share(
            fitted(binding, port.value(), scope.values.checkedWidth(width, binding.at())));
    int low = 0;
    for (Sink sink : sinks) {
      Expr part = Bits.slice(value, low, sink.width());
      if (sink.bits() != null) {
        connect(binding, sink.isInverted() ? Bits.not(part) : part, sink.bits());
      }
      low += sink.width();
    }
  }

  /** Connects a port that drives, or is bidirectional, with the parent's bits. */
  private void connect(Item.Binding binding, Expr port, Slice sink) {
    Signal signal = sink.signal();
    Slice shared = scope.netlist.sliceOf(port);
    boolean isShared = shared != null && shared.signal().is(Signal.Kind.CHILD_INOUT);
    if (signal.is(Signal.Kind.REGISTER)
        && !isShared
        && scope.netlist.crossings().stream().noneMatch(crossing -> crossing.source() == signal)) {
      scope.reporter.report(
          StrictRule.INSTANCE_PORT_DIRECTION_MISMATCH, binding.at(), signal.name());
      signal.demoteToWire();
    }
    if (!Connections.isJoinable(sink)) {
      throw wrongDirection(binding, "cannot drive '" + signal.name() + "'");
    }
    if (shared != null && isShared) {
      scope.connections.join(sink, shared, binding.at(), steps);
    } else {
      scope.connections.drive(sink, port, null, binding.at(), steps);
    }
  }

  private void bindBus(Item.Binding binding, Symbol.Bus bus, @Nullable Expression value) {
    Item.PortKind kind = binding.kind();
    Expression size = kind.size();
    int count =
        size == null ? 1 : scope.constants.count(size, ModuleRule.BUS_PORT_ARRAY_COUNT_INVALID);
    if (!bus.type().name().equals(kind.bus())
        || !kind.role().equals(bus.isSource() ? "SOURCE" : "TARGET")
        || count != bus.elements().size()) {
      throw scope.refuse(ModuleRule.INSTANCE_BUS_MISMATCH, binding.at(), binding.port());
    }
    if (value == null) {
      return;
    }
    List<Expr> parts = new ArrayList<>();
    for (Sink sink : sinks(value, binding)) {
      Slice bits = sink.bits();
      if (bits == null) {
        // One blank stands for one element.
        bits =
            scope
                .declare(
                    Signal.Kind.WIRE,
                    "",
                    scope.values.checkedWidth(bus.type().width(), binding.at()),
                    binding.at())
                .whole();
      }
      if (bits.signal().is(Signal.Kind.WIRE)) {
        bits.signal().markAsBus();
      }
      parts.add(bits.value());
    }
    Expr whole = scope.values.concat(parts, binding.at());
    if (whole.width() != bus.type().width() * count) {
      throw wrongWidth(binding, bus.type().width() * count, whole.width());
    }
    int low = 0;
    for (Signal signal : bus.signals()) {
      bindLine(binding, signal, Bits.slice(whole, low, signal.width()));
      low += signal.width();
    }
  }

  private void bindLine(Item.Binding binding, Signal port, Expr bits) {
    if (port.is(Signal.Kind.CHILD_INPUT)) {
      scope.connections.noteReads(bits, null, binding.at());
      scope.connections.drive(port.whole(), bits, null, binding.at(), steps);
      return;
    }
    int low = 0;
    for (Slice sink : Objects.requireNonNull(scope.netlist.slicesOf(bits))) {
      connect(binding, Bits.slice(port.value(), low, sink.width()), sink);
      low += sink.width();
    }
  }
}
