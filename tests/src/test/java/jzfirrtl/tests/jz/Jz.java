package jzfirrtl.tests.jz;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;

/** Short ways to write JZ-HDL in a test. */
final class Jz {
  private Jz() {}

  /** The module {@code m}, with its ports on line 1; the body starts on line 2. */
  static String module(String ports, String body) {
    return "@module m PORT { " + ports + " }\n" + body + "\n@endmod\n";
  }

  static Compiled compile(String text, String... options) {
    List<String> all = new ArrayList<>(List.of("--top", "m"));
    all.addAll(List.of(options));
    return Design.of(text).compile(all.toArray(new String[0]));
  }

  /**
   * Runs what comes of printing the module as FIRRTL and compiling that, so both ways are tested.
   */
  static Simulator simulate(String text, String... options) {
    List<String> all = new ArrayList<>(List.of("--emit", "firrtl"));
    all.addAll(List.of(options));
    return Design.of(compile(text, all.toArray(new String[0])).text()).compile().simulator();
  }

  static Simulator tick(Simulator simulator, String clock) {
    return simulator.poke(clock, 1).poke(clock, 0);
  }
}
