package jzfirrtl.jz.internal.check;

import java.util.List;
import jzfirrtl.jz.internal.netlist.Net;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.rule.Reporter;
import org.jspecify.annotations.Nullable;

/** The rules that look at a whole elaborated module. */
public final class Checks {
  private Checks() {}

  /**
   * Reports what is wrong with a module whose nets are resolved.
   *
   * @param isWhole whether every statement was elaborated; if not, a missing driver proves nothing
   * @param idleLevel the value of {@code --tristate-default}
   */
  public static void run(
      Netlist netlist,
      List<List<Net>> cycles,
      boolean isWhole,
      @Nullable Boolean idleLevel,
      Reporter reporter) {
    int faults = reporter.faults();
    Exclusivity.check(netlist, reporter);
    Domains.check(netlist, reporter);
    boolean isSound = isWhole && reporter.faults() == faults;
    Loops.check(netlist, cycles, reporter);
    if (isSound) {
      new NetRules(netlist, idleLevel, reporter).check();
      Releases.check(netlist, reporter);
    }
    if (isWhole) {
      Usage.check(netlist, reporter);
    }
  }
}
