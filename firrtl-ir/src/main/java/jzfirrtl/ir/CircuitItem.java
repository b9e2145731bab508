package jzfirrtl.ir;

import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Location;

/** What a circuit declares beside its modules. */
public sealed interface CircuitItem {
  /** Returns where it was declared. */
  Location location();

  /**
   * A layer. A nested one follows its parent.
   *
   * @param path the whole dotted path, such as {@code Verification.Assert}
   * @param inline whether its convention is {@code inline} and not {@code bind}
   * @param directory where its files go, or ""
   */
  record Layer(Location location, String path, boolean inline, String directory)
      implements CircuitItem {}

  /** An option and its cases, by which instances choose their modules. */
  record Option(Location location, String name, List<String> cases) implements CircuitItem {}

  /**
   * A unit test of a module.
   *
   * @param keyword {@code formal} or {@code simulation}
   * @param parameters each value as FIRRTL text, by name, in order
   */
  record UnitTest(
      Location location, String keyword, String name, String module, Map<String, String> parameters)
      implements CircuitItem {}
}
