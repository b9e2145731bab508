package jzfirrtl.jz.internal.board;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.jz.internal.elaborate.Design;
import jzfirrtl.jz.internal.elaborate.PairSyntax;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.rule.ProjectRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.syntax.Direction;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.ModuleSyntax;
import jzfirrtl.jz.internal.syntax.Operator;
import jzfirrtl.jz.internal.syntax.ProjectSyntax;
import jzfirrtl.jz.internal.syntax.Setting;

/** A project's pins and clocks, and the wrapper module that joins them to the top module. */
public final class Board {
  private final ProjectSyntax project;
  private final Design design;
  private final Reporter reporter;
  private final Pins pins;
  private final ProjectClocks clocks;
  private final Generators generators;
  private final boolean isSound;

  /** Checks the pins and clocks of a project. */
  public Board(ProjectSyntax project, Design design, Reporter reporter) {
    int faults = reporter.faults();
    this.project = project;
    this.design = design;
    this.reporter = reporter;
    this.pins = new Pins(project, design, reporter);
    this.clocks = new ProjectClocks(project, pins, design, reporter);
    this.generators = new Generators(design, reporter);
    this.isSound = reporter.faults() == faults;
  }

  /** Returns the Verilog of the modules that CLOCK_GEN implies, by name. */
  public Map<String, String> standIns() {
    return generators.standIns();
  }

  /** Returns the place of each pin whose port has the pin's own name, by that name. */
  public Map<String, Location> pinNames() {
    Map<String, Location> names = new LinkedHashMap<>();
    pins.all().stream()
        .filter(pin -> !pin.isDifferential())
        .forEach(pin -> names.put(pin.name(), pin.syntax().at()));
    return names;
  }

  /** Returns the text of a constraint file. */
  public String constraints(ConstraintFormat format) {
    return new Constraints(pins.all(), clocks).write(format);
  }

  /** Elaborates the wrapper, and with it the design. */
  public Netlist wrapper(Item.New top) {
    List<Item> items = new ArrayList<>();
    Map<String, PairSyntax> pairs = new LinkedHashMap<>();
    for (Pin pin : pins.all()) {
      Location at = pin.syntax().at();
      items.add(
          new Item.PortEntry(
              pin.name(),
              new Item.PortKind(
                  pin.direction(), null, "", number((long) pin.lanes() * pin.ratio(), at)),
              at));
      if (pin.isDifferential() && isSound) {
        pairs.put(
            pin.name(),
            new PairSyntax(
                pin.ratio(),
                List.of(
                    control(pin, "fclk", "GND"),
                    control(pin, "pclk", "GND"),
                    control(pin, "reset", "VCC"))));
      }
    }
    if (isSound) {
      clocks
          .generated()
          .forEach((name, at) -> items.add(new Item.WireEntry(name, number(1, at), at)));
      project
          .generators()
          .forEach(generator -> items.add(generators.instance(generator, this::byLane)));
    }
    List<Item.Binding> bindings = new ArrayList<>();
    for (Item.Binding binding : top.bindings()) {
      Expression value = binding.value();
      bindings.add(
          new Item.Binding(
              binding.port(),
              binding.kind(),
              binding.extension(),
              value == null || !namesPins(binding, value) ? null : byLane(value),
              binding.at()));
    }
    String name = "u_" + top.module();
    while (pins.isDeclared(name) || clocks.generated().containsKey(name)) {
      name += "_";
    }
    items.add(new Item.New(name, top.module(), null, top.overrides(), bindings, true, top.at()));
    return design.wrapper(
        new ModuleSyntax("", false, items, Source.of("", ""), project.at()), pairs);
  }

  private Expression control(Pin pin, String attribute, String otherwise) {
    Setting setting = Setting.find(pin.syntax().attributes(), attribute);
    return setting != null ? setting.value() : new Expression.Name(otherwise, pin.syntax().at());
  }

  /**
   * Reports each name in a binding that is no pin of a fitting direction, and returns whether there
   * is none.
   */
  private boolean namesPins(Item.Binding binding, Expression value) {
    List<String> names = new ArrayList<>();
    collectNames(value, names);
    Direction direction = binding.kind().direction();
    for (String name : names) {
      Pin pin = pins.find(name);
      boolean isGenerated = clocks.generated().containsKey(name);
      if (!pins.isDeclared(name) && !isGenerated) {
        reporter.report(ProjectRule.TOP_PORT_PIN_DECL_MISSING, binding.at(), name);
        return false;
      }
      Direction offered = pin == null ? Direction.IN : pin.direction();
      if ((pin != null || isGenerated)
          && offered != Direction.INOUT
          && offered != direction
          && binding.kind().bus() == null) {
        reporter.report(
            ProjectRule.TOP_PORT_PIN_DIRECTION_MISMATCH,
            binding.at(),
            binding.port(),
            "is " + direction + ", but '" + name + "' is " + offered);
        return false;
      }
      if (pin == null && !isSound) {
        return false;
      }
    }
    return true;
  }

  private static void collectNames(Expression value, List<String> names) {
    if (value instanceof Expression.Name name && !Set.of("_", "GND", "VCC").contains(name.text())) {
      names.add(name.text());
    } else if (!(value instanceof Expression.Member)) {
      value.map(
          part -> {
            collectNames(part, names);
            return part;
          });
    }
  }

  /** An index into an array of serialized pins counts lanes, not bits. */
  private Expression byLane(Expression value) {
    if (value instanceof Expression.Index index && ratioOf(index.base()) > 1) {
      return lanes(index.base(), index.index(), index.index());
    }
    if (value instanceof Expression.Range range && ratioOf(range.base()) > 1) {
      return lanes(range.base(), range.high(), range.low());
    }
    return value.map(this::byLane);
  }

  private int ratioOf(Expression base) {
    Pin pin = base instanceof Expression.Name name ? pins.find(name.text()) : null;
    return pin == null || pin.syntax().size() == null ? 1 : pin.ratio();
  }

  private Expression lanes(Expression pin, Expression high, Expression low) {
    Location at = pin.at();
    int ratio = ratioOf(pin);
    Expression top =
        new Expression.Binary(
            Operator.ADD,
            new Expression.Binary(Operator.MULTIPLY, high, number(ratio, at), at),
            number(ratio - 1L, at),
            at);
    return new Expression.Range(
        pin, top, new Expression.Binary(Operator.MULTIPLY, low, number(ratio, at), at), at);
  }

  private static Expression number(long value, Location at) {
    return new Expression.Bare(BigInteger.valueOf(value), at);
  }
}
