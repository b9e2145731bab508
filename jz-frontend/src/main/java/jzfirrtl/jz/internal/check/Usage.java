package jzfirrtl.jz.internal.check;

import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Ram;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.rule.MemoryRule;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.Reporter;

/** The warnings about what is declared and not used. */
final class Usage {
  private Usage() {}

  static void check(Netlist netlist, Reporter reporter) {
    for (Signal signal : netlist.signals()) {
      boolean isRead = !signal.reads().isEmpty();
      boolean isWritten = !signal.writes().isEmpty();
      if (signal.is(Signal.Kind.REGISTER) && !(isRead && isWritten)) {
        Rule rule =
            isRead
                ? ModuleRule.WARN_UNDRIVEN_REGISTER
                : isWritten ? ModuleRule.WARN_UNSINKED_REGISTER : ModuleRule.WARN_UNUSED_REGISTER;
        reporter.report(rule, signal.at(), signal.name());
      } else if (!isRead
          && !isWritten
          && !signal.carriesBus()
          && signal.nets().stream().allMatch(net -> net.members().size() == 1)) {
        reportUnused(signal, reporter);
      }
    }
    for (Ram ram : netlist.rams()) {
      for (Ram.Access port : ram.ports()) {
        if (port.lookups().isEmpty() && port.address().writes().isEmpty()) {
          reporter.report(MemoryRule.MEM_WARN_PORT_NEVER_ACCESSED, port.at(), port.name());
        }
      }
    }
  }

  private static void reportUnused(Signal signal, Reporter reporter) {
    switch (signal.kind()) {
      case WIRE -> {
        reporter.report(ModuleRule.WARN_UNUSED_WIRE, signal.at(), signal.name());
        reporter.report(
            Diagnostic.of(ModuleRule.NET_DANGLING_UNUSED, signal.at(), signal.name())
                .withSeverity(Severity.NOTE));
      }
      case INPUT, INOUT -> reporter.report(ModuleRule.WARN_UNUSED_PORT, signal.at(), signal.name());
      case LATCH -> reporter.report(ModuleRule.NET_DANGLING_UNUSED, signal.at(), signal.name());
      default -> {}
    }
  }
}
