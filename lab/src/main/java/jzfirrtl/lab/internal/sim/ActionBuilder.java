package jzfirrtl.lab.internal.sim;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Force;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Print;
import jzfirrtl.ir.Stop;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.lab.internal.LabRule;

/** Adds to a design what one effect does. */
record ActionBuilder(Design design, Values values, String path, Location location) {
  private static final Format SILENT = new Format("", List.of());

  /** Takes the effect's enable together with the conditions around it. */
  void add(Effect effect, Cell enable) {
    if (effect instanceof Print print) {
      add(Action.Kind.PRINT, print.clock(), enable, print.message());
    } else if (effect instanceof Stop stop) {
      add(
          stop.exitCode() == 0 ? Action.Kind.FINISH : Action.Kind.FAIL,
          stop.clock(),
          enable,
          SILENT);
    } else if (effect instanceof Check check) {
      Cell holds = values.condition(check.predicate());
      if (check.kind() == Check.Kind.COVER) {
        add(Action.Kind.COVER, check.clock(), Cell.and(enable, holds), SILENT);
      } else {
        add(
            Action.Kind.VIOLATION,
            check.clock(),
            Cell.and(enable, Cell.not(holds)),
            check.message());
      }
    } else if (effect instanceof IntrinsicCall call) {
      intrinsic(call.call(), enable);
    } else if (effect instanceof Force && !design.setup.lenient()) {
      throw LabRule.CANNOT_SIMULATE.at(location, "'force' or 'release'");
    }
  }

  private void intrinsic(Intrinsic call, Cell enable) {
    List<Expr> operands = call.operands();
    if (call.name().equals(Intrinsics.DRIVE)) {
      Bits net = values.of(operands.get(0), 0);
      Bits own = values.of(operands.get(1), 0).resize(net.width, true);
      Bits driving = Bits.mux(enable, own, Bits.zero(net.width));
      design.nets.drive(net, driving, values.fitted(operands.get(2), 0, net.width));
    } else if (IntrinsicModels.shortName(call).equals("chisel_ifelsefatal")) {
      Cell fails =
          Cell.and(values.condition(operands.get(2)), Cell.not(values.condition(operands.get(1))));
      Format message =
          new Format(call.parameter("format").orElse(""), operands.subList(3, operands.size()));
      add(Action.Kind.VIOLATION, operands.get(0), Cell.and(enable, fails), message);
    } else if (design.setup.lenient() || call.name().equals(Lowered.VIEW)) {
      design.hasHiddenActions = true;
    } else {
      throw LabRule.CANNOT_SIMULATE.at(location, "the intrinsic '" + call.name() + "'");
    }
  }

  private void add(Action.Kind kind, Expr clock, Cell enable, Format message) {
    List<Signal> arguments = new ArrayList<>();
    for (Expr argument : message.arguments()) {
      arguments.add(new Signal("", "", "", argument.type(), values.of(argument, 0)));
    }
    design.actions.add(
        new Action(
            kind,
            location,
            path,
            values.of(clock, 0),
            Bits.of(1, enable),
            message.text(),
            arguments));
  }
}
