package jzfirrtl.jz.internal.elaborate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Crossing;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.Refusal;
import jzfirrtl.jz.internal.rule.ValueRule;
import jzfirrtl.jz.internal.syntax.Direction;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;

/** Turns each declaration of a module into what its name stands for. */
final class Declarations {
  private final Scope scope;

  Declarations(Scope scope) {
    this.scope = scope;
  }

  Symbol declare(Item.Named item) {
    if (item instanceof Item.Constant constant) {
      Symbol.Constant given = scope.overrides.get(constant.name());
      return given != null
          ? given
          : scope.constants.constant(constant.value(), ValueRule.CONST_NEGATIVE_OR_NONINT);
    }
    if (item instanceof Item.PortEntry port) {
      String bus = port.kind().bus();
      return bus != null
          ? busPort(port, bus)
          : signal(kindOf(port.kind().direction()), port, portWidth(port));
    }
    if (item instanceof Item.WireEntry wire) {
      return signal(Signal.Kind.WIRE, wire, scope.constants.width(wire.width()));
    }
    if (item instanceof Item.RegisterEntry register) {
      return signal(Signal.Kind.REGISTER, register, scope.constants.width(register.width()));
    }
    if (item instanceof Item.LatchEntry latch) {
      if (!latch.type().equals("D") && !latch.type().equals("SR")) {
        scope.reporter.report(ModuleRule.LATCH_INVALID_TYPE, latch.at());
      }
      return signal(
          Signal.Kind.LATCH,
          latch,
          scope.constants.width(
              latch.width(), ModuleRule.LATCH_WIDTH_INVALID, ModuleRule.LATCH_WIDTH_INVALID));
    }
    if (item instanceof Item.MuxEntry mux) {
      return mux(mux);
    }
    if (item instanceof Item.CrossingEntry crossing) {
      return crossing(crossing);
    }
    return item instanceof Item.MemoryEntry memory
        ? new MemoryDeclaration(scope, memory).declare()
        : new Instantiation(scope, (Item.New) item).declare();
  }

  private Symbol signal(Signal.Kind kind, Item.Named item, int width) {
    return new Symbol.Value(scope.declare(kind, item.name(), width, item.at()).value());
  }

  private static Signal.Kind kindOf(Direction direction) {
    return switch (direction) {
      case IN -> Signal.Kind.INPUT;
      case OUT -> Signal.Kind.OUTPUT;
      case INOUT -> Signal.Kind.INOUT;
    };
  }

  int portWidth(Item.PortEntry port) {
    Expression size = port.kind().size();
    if (size == null) {
      throw scope.refuse(ModuleRule.PORT_MISSING_WIDTH, port.at(), port.name());
    }
    return scope.constants.width(size);
  }

  private Symbol busPort(Item.PortEntry port, String busName) {
    Optional<Symbol.BusType> known = scope.design.definitions.buses.get(busName);
    if (known == null) {
      throw scope.refuse(ModuleRule.BUS_PORT_UNKNOWN_BUS, port.at(), busName);
    }
    Symbol.BusType type = known.orElseThrow(Refusal::new);
    boolean isSource = port.kind().role().equals("SOURCE");
    if (!isSource && !port.kind().role().equals("TARGET")) {
      throw scope.refuse(ModuleRule.BUS_PORT_INVALID_ROLE, port.at());
    }
    Expression size = port.kind().size();
    int count =
        size == null ? 1 : scope.constants.count(size, ModuleRule.BUS_PORT_ARRAY_COUNT_INVALID);
    List<List<Signal>> elements = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Signal> signals = new ArrayList<>();
      for (Symbol.BusType.Line line : type.lines()) {
        String name = port.name() + (size == null ? "" : String.valueOf(i)) + "_" + line.name();
        Signal signal =
            scope.declare(
                kindOf(isSource ? line.direction() : line.direction().flipped()),
                name,
                line.width(),
                port.at());
        signal.markAsBus();
        signals.add(signal);
      }
      elements.add(signals);
    }
    return new Symbol.Bus(port.name(), type, isSource, size != null, elements);
  }

  /** Gives a register its reset value. This comes late, because the value may name any width. */
  void initialise(Item.RegisterEntry entry) {
    Signal register = Objects.requireNonNull(scope.signal(scope.symbol(entry)));
    Expression reset = entry.reset();
    Expr value = reset == null ? null : scope.values.driving(reset, register.width());
    if (value != null && scope.netlist.contains(value, Signal.Kind.UNKNOWN)) {
      throw scope.refuse(ModuleRule.REG_INIT_CONTAINS_X, entry.at());
    }
    if (value != null && scope.netlist.contains(value, Signal.Kind.RELEASED)) {
      throw scope.refuse(ModuleRule.REG_INIT_CONTAINS_Z, entry.at());
    }
    if (!(value instanceof Literal literal)) {
      throw scope.refuse(ModuleRule.REG_MISSING_INIT_LITERAL, entry.at(), entry.name());
    }
    if (literal.width() != register.width()) {
      throw scope.refuse(
          ModuleRule.REG_INIT_WIDTH_MISMATCH, entry.at(), literal.width(), register.width());
    }
    scope.netlist.resetValues().put(register, literal.value());
  }

  private Symbol mux(Item.MuxEntry mux) {
    List<Expr> sources = new ArrayList<>();
    for (Expression source : mux.sources()) {
      Symbol symbol =
          source instanceof Expression.Name name
              ? scope.find(name.text())
              : scope.paths.resolve(source);
      Signal signal = scope.signal(symbol);
      if (signal == null
          || signal.is(Signal.Kind.OUTPUT)
          || !(symbol instanceof Symbol.Value value)) {
        throw scope.refuse(ModuleRule.MUX_AGG_SOURCE_INVALID, mux.at());
      }
      sources.add(value.bits());
      if (value.bits().width() != sources.get(0).width()) {
        throw scope.refuse(
            ModuleRule.MUX_AGG_SOURCE_WIDTH_MISMATCH,
            mux.at(),
            sources.get(0).width(),
            value.bits().width());
      }
    }
    Expression elementWidth = mux.elementWidth();
    if (elementWidth == null) {
      return new Symbol.Mux(sources);
    }
    Expr wide = sources.get(0);
    int width = scope.constants.width(elementWidth);
    if (wide.width() % width != 0) {
      throw scope.refuse(ModuleRule.MUX_SLICE_WIDTH_NOT_DIVISOR, mux.at(), wide.width(), width);
    }
    scope.design.charge(wide.width() / width, mux.at());
    List<Expr> elements = new ArrayList<>();
    for (int low = 0; low < wide.width(); low += width) {
      elements.add(Bits.slice(wide, low, width));
    }
    return new Symbol.Mux(elements);
  }

  private Symbol crossing(Item.CrossingEntry entry) {
    if (!(entry.source() instanceof Expression.Name name)) {
      throw scope.refuse(ModuleRule.CDC_SOURCE_NOT_PLAIN_REG, entry.at());
    }
    Signal source = scope.signal(scope.find(name.text()));
    if (source == null || !source.is(Signal.Kind.REGISTER)) {
      if (source != null && source.is(Signal.Kind.LATCH)) {
        scope.reporter.report(ModuleRule.LATCH_AS_CLOCK_OR_CDC, entry.at(), name.text());
      }
      throw scope.refuse(ModuleRule.CDC_SOURCE_NOT_REGISTER, entry.at(), name.text());
    }
    Signal view = scope.declare(Signal.Kind.VIEW, entry.name(), source.width(), entry.at());
    scope.reporter.attempt(() -> scope.netlist.crossings().add(crossing(entry, source, view)));
    return new Symbol.Value(view.value());
  }

  private Crossing crossing(Item.CrossingEntry entry, Signal source, Signal view) {
    Crossing.Kind kind =
        Arrays.stream(Crossing.Kind.values())
            .filter(each -> each.name().equals(entry.kind()))
            .findFirst()
            .orElseThrow(() -> scope.refuse(ModuleRule.CDC_TYPE_INVALID, entry.at()));
    Expression written = entry.stages();
    if (kind == Crossing.Kind.RAW && written != null) {
      throw scope.refuse(ModuleRule.CDC_RAW_STAGES_FORBIDDEN, entry.at());
    }
    int stages =
        written == null ? 2 : scope.constants.count(written, ModuleRule.CDC_STAGES_INVALID);
    scope.design.charge(stages, entry.at());
    if (source.width() != 1 && (kind == Crossing.Kind.BIT || kind == Crossing.Kind.PULSE)) {
      throw scope.refuse(
          kind == Crossing.Kind.BIT
              ? ModuleRule.CDC_BIT_WIDTH_NOT_1
              : ModuleRule.CDC_PULSE_WIDTH_NOT_1,
          entry.at(),
          source.width());
    }
    source.reads().add(new Signal.Use(source.whole(), null, entry.at()));
    return new Crossing(
        kind,
        stages,
        source,
        Headers.control(scope, entry.sourceClock(), LogicRule.SYNC_CLK_WIDTH_NOT_1),
        view,
        Headers.control(scope, entry.clock(), LogicRule.SYNC_CLK_WIDTH_NOT_1));
  }
}
