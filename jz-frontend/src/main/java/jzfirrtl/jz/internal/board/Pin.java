package jzfirrtl.jz.internal.board;

import java.util.List;
import java.util.Map;
import jzfirrtl.jz.internal.syntax.Direction;
import jzfirrtl.jz.internal.syntax.ProjectSyntax;

/**
 * A checked entry of a PIN block.
 *
 * @param lanes the board pins, or the pairs of them, that it has
 * @param ratio the bits that each lane carries in one parallel word
 * @param drive the current in milliamps, or ""
 * @param places for each lane that is mapped, its board pin, or those of P and N
 */
record Pin(
    ProjectSyntax.Attributed syntax,
    int lanes,
    int ratio,
    boolean isDifferential,
    String standard,
    String drive,
    String pull,
    boolean isTerminated,
    Map<Integer, List<String>> places) {
  String name() {
    return syntax.name();
  }

  Direction direction() {
    return syntax.direction();
  }

  /** Returns the port bit of the Verilog for a lane; leg 0 is P, and leg 1 is N. */
  String port(int lane, int leg) {
    return name()
        + (isDifferential ? leg == 0 ? "_p" : "_n" : "")
        + (lanes == 1 ? "" : "[" + lane + "]");
  }
}
