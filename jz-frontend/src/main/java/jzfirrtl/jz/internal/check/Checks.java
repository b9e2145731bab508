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
   * @param hasEveryItem whether no declaration was left out; else a missing driver proves nothing
   * @param isWhole whether nothing at all was refused; else a missing use proves nothing
   * @param idleLevel the value of {@code --tristate-default}
   */
  public static void run(
      Netlist netlist,
      List<List<Net>> cycles,
      boolean hasEveryItem,
      boolean isWhole,
      @Nullable Boolean idleLevel,
      Reporter reporter) {
    Exclusivity.check(netlist, reporter);
    Domains.check(netlist, reporter);
    Loops.check(netlist, cycles, reporter);
    if (hasEveryItem) {
      new NetRules(netlist, idleLevel, reporter).check();
      Scratches.check(netlist, reporter);
    }
    if (isWhole) {
      Releases.check(netlist, reporter);
      Usage.check(netlist, reporter);
    }
  }
}
