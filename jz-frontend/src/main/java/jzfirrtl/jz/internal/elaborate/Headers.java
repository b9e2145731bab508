package jzfirrtl.jz.internal.elaborate;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.ir.Expr;
import jzfirrtl.jz.internal.netlist.Domain;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.rule.LogicRule;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.Setting;
import org.jspecify.annotations.Nullable;

/** Reads the header of a SYNCHRONOUS block. */
final class Headers {
  private static final Set<String> NAMES =
      Set.of("CLK", "EDGE", "RESET", "RESET_ACTIVE", "RESET_TYPE");

  private Headers() {}

  /**
   * Returns the domain. After a fault it returns a made-up one, so that the body is still checked.
   */
  static Domain domain(Scope scope, Item.Logic block) {
    List<Setting> header = block.header();
    Set<String> seen = new HashSet<>();
    for (Setting setting : header) {
      String name = setting.name().toUpperCase(Locale.ROOT);
      if (!NAMES.contains(name) || !seen.add(name)) {
        scope.reporter.report(LogicRule.SYNC_UNKNOWN_PARAM, setting.at(), setting.name());
      }
    }
    Domain.Edge edge =
        Domain.Edge.valueOf(
            word(scope, header, "EDGE", LogicRule.SYNC_EDGE_INVALID, "RISING", "FALLING", "BOTH"));
    boolean isActiveHigh =
        word(scope, header, "RESET_ACTIVE", LogicRule.SYNC_RESET_ACTIVE_INVALID, "LOW", "HIGH")
            .equals("HIGH");
    boolean isImmediate =
        word(scope, header, "RESET_TYPE", LogicRule.SYNC_RESET_TYPE_INVALID, "CLOCKED", "IMMEDIATE")
            .equals("IMMEDIATE");
    if (Setting.find(header, "CLK") == null) {
      scope.reporter.report(LogicRule.SYNC_MISSING_CLK, block.at());
    }
    Slice clock = control(scope, Setting.find(header, "CLK"), LogicRule.SYNC_CLK_WIDTH_NOT_1);
    Slice reset = control(scope, Setting.find(header, "RESET"), LogicRule.SYNC_RESET_WIDTH_NOT_1);
    if (edge == Domain.Edge.BOTH) {
      scope.reporter.report(
          LogicRule.SYNC_EDGE_BOTH_WARNING,
          Objects.requireNonNull(Setting.find(header, "EDGE")).at());
    }
    if (reset != null && isImmediate && isActiveHigh) {
      scope.reporter.report(LogicRule.SYNC_RESET_NOT_SYNCHRONIZED, block.at());
    }
    return new Domain(
        clock != null ? clock : scope.declare(Signal.Kind.UNKNOWN, "", 1, block.at()).whole(),
        edge,
        reset,
        isActiveHigh,
        isImmediate,
        block.at());
  }

  /** Returns the word that an attribute has; the first of the choices is the default. */
  private static String word(
      Scope scope, List<Setting> header, String name, Rule rule, String... choices) {
    Setting setting = Setting.find(header, name);
    if (setting != null && List.of(choices).contains(setting.word())) {
      return setting.word();
    }
    if (setting != null) {
      scope.reporter.report(rule, setting.at());
    }
    return choices[0];
  }

  private static @Nullable Slice control(Scope scope, @Nullable Setting setting, Rule tooWide) {
    return setting == null
        ? null
        : scope.reporter.result(() -> control(scope, setting.value(), tooWide)).orElse(null);
  }

  /** Returns the bit that serves as a clock or a reset. */
  static Slice control(Scope scope, Expression written, Rule tooWide) {
    Expr value = scope.values.of(written);
    scope.connections.noteReads(value, null, written.at());
    Slice bit = scope.netlist.sliceOf(value);
    if (value.width() != 1) {
      throw scope.refuse(tooWide, written.at(), value.width());
    }
    if (bit == null
        || bit.signal().is(Signal.Kind.UNKNOWN)
        || bit.signal().is(Signal.Kind.RELEASED)) {
      throw scope.refuse(
          SyntaxRule.SYNTAX_ERROR,
          written.at(),
          "a clock or a reset is a signal; give this value a wire");
    }
    if (bit.signal().is(Signal.Kind.LATCH)) {
      throw scope.refuse(ModuleRule.LATCH_AS_CLOCK_OR_CDC, written.at(), bit.signal().name());
    }
    return bit;
  }
}
