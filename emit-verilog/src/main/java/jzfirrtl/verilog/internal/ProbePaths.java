package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.internal.Lowered;

/** Spells the paths of {@link Lowered} as hierarchical names. */
final class ProbePaths {
  /** Names and constant indices, joined by dots: all that a path given by the user may hold. */
  private static final String INSIDE = "[A-Za-z_](?:[\\w$]|\\[[0-9]++]|\\.[A-Za-z_])*+";

  private ProbePaths() {}

  static String spell(Scope scope, Intrinsic call) {
    return spell(
        scope.design,
        scope.design.outline(scope.module.name()),
        name -> call.parameter(name).orElse(""));
  }

  /** Spells a path from a module; {@code parts} gives each part of it, or "". */
  static String spell(Design design, Design.Outline from, UnaryOperator<String> parts) {
    String path = parts.apply("path");
    List<String> names = new ArrayList<>();
    Design.Outline at = from;
    for (String step : path.split("\\.", -1)) {
      if (at != null && step.equals(Lowered.UP) && names.isEmpty()) {
        at = design.hostOf(at);
        if (at != null) {
          names.add(at.name());
          continue;
        }
      }
      Ref target = at == null ? null : at.symbols().target(step);
      if (at == null || target == null) {
        throw VerilogRule.BROKEN_PROBE_PATH.fault(path);
      }
      names.add(
          PackedTypes.spell(Objects.requireNonNull(at.symbols().nameOf(target.root())), target));
      String module = at.symbols().moduleOf(target);
      at = module == null ? null : design.outline(module);
    }
    if (at != null) {
      names.add(inside(parts));
    }
    return String.join(".", names);
  }

  private static String inside(UnaryOperator<String> parts) {
    String macro = parts.apply("macro");
    String written = parts.apply("inside");
    if (!macro.isEmpty()) {
      return "`" + Syntax.legal(macro);
    }
    if (!written.matches(INSIDE)) {
      throw VerilogRule.NO_VERILOG_FORM.fault("the path '" + written + "'");
    }
    return written;
  }
}
