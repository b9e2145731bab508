package jzfirrtl.jz.internal.board;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.jz.internal.elaborate.Design;
import jzfirrtl.jz.internal.rule.ProjectRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.ValueRule;
import jzfirrtl.jz.internal.syntax.Direction;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.ProjectSyntax;
import jzfirrtl.jz.internal.syntax.Setting;
import org.jspecify.annotations.Nullable;

/** Checks CLOCKS and CLOCK_GEN. */
final class ProjectClocks {
  /** A clock that comes in on a pin. */
  record External(Pin pin, int lane, BigDecimal period, boolean isFalling) {}

  private static final Set<String> TYPES = Set.of("PLL", "DLL", "CLKDIV", "OSC", "BUF");

  /** The outputs that the specification itself calls clocks; a chip may have more. */
  private static final Set<String> CLOCK_SELECTORS = Set.of("BASE", "PHASE", "DIV", "DIV3");

  private final Pins pins;
  private final Design design;
  private final Reporter reporter;
  private final Map<String, ProjectSyntax.Attributed> declared = new HashMap<>();
  private final Map<String, Location> generated = new LinkedHashMap<>();
  private final List<External> external = new ArrayList<>();

  ProjectClocks(ProjectSyntax project, Pins pins, Design design, Reporter reporter) {
    this.pins = pins;
    this.design = design;
    this.reporter = reporter;
    project.clocks().forEach(clock -> declared.putIfAbsent(clock.name(), clock));
    project.generators().forEach(this::checkOutputs);
    project.generators().forEach(this::checkInputs);
    Set<String> seen = new HashSet<>();
    for (ProjectSyntax.Attributed clock : project.clocks()) {
      reporter.attempt(() -> check(clock, seen));
    }
  }

  List<External> external() {
    return external;
  }

  /** Returns the place of each signal that a generator makes, by name. */
  Map<String, Location> generated() {
    return generated;
  }

  static String typeOf(ProjectSyntax.Generator generator) {
    String type = generator.type().toUpperCase(Locale.ROOT);
    int end = type.length();
    while (end > 0 && Character.isDigit(type.charAt(end - 1))) {
      end--;
    }
    return type.substring(0, end);
  }

  private void check(ProjectSyntax.Attributed clock, Set<String> seen) {
    Expression index = clock.size();
    BigInteger lane =
        index == null ? BigInteger.ZERO : design.index(index, ValueRule.SLICE_INDEX_INVALID);
    if (!seen.add(clock.name() + " " + lane)) {
      throw reporter.refuse(ProjectRule.CLOCK_DUPLICATE_NAME, clock.at(), clock.name());
    }
    Setting edge = Setting.find(clock.attributes(), "edge");
    if (edge != null && !edge.word().equals("RISING") && !edge.word().equals("FALLING")) {
      reporter.report(ProjectRule.CLOCK_EDGE_INVALID, clock.at());
    }
    Setting written = Setting.find(clock.attributes(), "period");
    BigDecimal period =
        written == null
            ? BigDecimal.ONE
            : Pins.number(written.value(), design, ProjectRule.CLOCK_PERIOD_NONPOSITIVE);
    if (period.signum() == 0) {
      reporter.report(ProjectRule.CLOCK_PERIOD_NONPOSITIVE, clock.at());
    }
    Pin pin = pins.find(clock.name());
    if (generated.containsKey(clock.name())) {
      if (pin != null) {
        reporter.report(ProjectRule.CLOCK_SOURCE_AMBIGUOUS, clock.at(), clock.name());
      }
    } else if (pin == null
        || pin.direction() != Direction.IN
        || lane.compareTo(BigInteger.valueOf(pin.lanes())) >= 0) {
      reporter.report(ProjectRule.CLOCK_NAME_NOT_IN_PINS, clock.at(), clock.name());
    } else if (pin.ratio() > 1 || (index == null && pin.lanes() > 1)) {
      reporter.report(ProjectRule.CLOCK_PORT_WIDTH_NOT_1, pin.syntax().at(), clock.name());
    } else if (written == null) {
      reporter.report(ProjectRule.CLOCK_EXTERNAL_NO_PERIOD, clock.at(), clock.name());
    } else {
      external.add(
          new External(
              pin, lane.intValue(), period, edge != null && edge.word().equals("FALLING")));
    }
  }

  private void checkOutputs(ProjectSyntax.Generator generator) {
    if (!TYPES.contains(typeOf(generator))) {
      reporter.report(ProjectRule.CLOCK_GEN_INVALID_TYPE, generator.at());
    }
    if (generator.ports().stream().noneMatch(port -> port.keyword().equals("OUT"))) {
      reporter.report(ProjectRule.CLOCK_GEN_MISSING_OUTPUT, generator.at());
    }
    Set<String> selectors = new HashSet<>();
    for (ProjectSyntax.GeneratorPort port : generator.ports()) {
      if (!selectors.add(port.selector())) {
        reporter.report(ProjectRule.CLOCK_GEN_OUTPUT_INVALID_SELECTOR, port.at(), port.selector());
      }
      if (!port.keyword().equals("IN")) {
        String name = port.signal() instanceof Expression.Name plain ? plain.text() : "this";
        for (Rule broken : brokenByOutput(port, name)) {
          reporter.report(broken, port.at(), name);
        }
        generated.putIfAbsent(name, port.at());
      }
    }
  }

  private List<Rule> brokenByOutput(ProjectSyntax.GeneratorPort port, String name) {
    List<Rule> broken = new ArrayList<>();
    ProjectSyntax.Attributed clock = declared.get(name);
    if (pins.isDeclared(name)) {
      broken.add(ProjectRule.CLOCK_GEN_OUTPUT_IS_INPUT_PIN);
    }
    if (generated.containsKey(name)) {
      broken.add(ProjectRule.CLOCK_GEN_MULTIPLE_DRIVERS);
    }
    if (port.keyword().equals("WIRE")) {
      if (CLOCK_SELECTORS.contains(port.selector())) {
        broken.add(ProjectRule.CLOCK_GEN_WIRE_IS_CLOCK);
      }
      if (clock != null) {
        broken.add(ProjectRule.CLOCK_GEN_WIRE_IN_CLOCKS);
      }
    } else if (port.selector().equals("LOCK")) {
      broken.add(ProjectRule.CLOCK_GEN_OUT_NOT_CLOCK);
    } else if (clock == null) {
      broken.add(ProjectRule.CLOCK_GEN_OUTPUT_NOT_DECLARED);
    } else if (Setting.find(clock.attributes(), "period") != null) {
      broken.add(ProjectRule.CLOCK_GEN_OUTPUT_HAS_PERIOD);
    }
    return broken;
  }

  private void checkInputs(ProjectSyntax.Generator generator) {
    ProjectSyntax.GeneratorPort input = referenceOf(generator);
    if (input == null) {
      if (!typeOf(generator).equals("OSC")) {
        reporter.report(ProjectRule.CLOCK_GEN_MISSING_INPUT, generator.at());
      }
      return;
    }
    Expression signal =
        input.signal() instanceof Expression.Index index ? index.base() : input.signal();
    String name = signal instanceof Expression.Name plain ? plain.text() : "this";
    ProjectSyntax.Attributed clock = declared.get(name);
    if (clock == null) {
      reporter.report(ProjectRule.CLOCK_GEN_INPUT_NOT_DECLARED, input.at(), name);
    } else if (generator.ports().stream()
        .anyMatch(port -> !port.keyword().equals("IN") && port.signal().isName(name))) {
      reporter.report(ProjectRule.CLOCK_GEN_INPUT_IS_SELF_OUTPUT, input.at(), name);
    } else if (!generated.containsKey(name) && Setting.find(clock.attributes(), "period") == null) {
      reporter.report(ProjectRule.CLOCK_GEN_INPUT_NO_PERIOD, input.at(), name);
    }
  }

  /** Returns the input that is a generator's reference clock, if it has one. */
  static ProjectSyntax.@Nullable GeneratorPort referenceOf(ProjectSyntax.Generator generator) {
    return generator.ports().stream()
        .filter(port -> port.keyword().equals("IN") && port.selector().contains("CLK"))
        .findFirst()
        .orElse(null);
  }
}
