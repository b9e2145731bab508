package jzfirrtl.jz.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** A {@code @project} as it was written. */
public record ProjectSyntax(
    String name,
    List<Setting> attributes,
    List<Setting> config,
    List<Attributed> clocks,
    List<Attributed> pins,
    List<Mapping> map,
    List<Generator> generators,
    List<BusEntry> buses,
    List<Item.Check> checks,
    List<Item.New> tops,
    Location at) {
  /** A pin with its width, or a clock with its index. */
  public record Attributed(
      String name,
      Direction direction,
      @Nullable Expression size,
      List<Setting> attributes,
      Location at) {}

  /** An entry of MAP. A pair has the keys P and N; a single board pin has the key "". */
  public record Mapping(
      String pin, @Nullable Expression bit, Map<String, String> boardPins, Location at) {}

  /** An IN, OUT or WIRE line of a clock generator. */
  public record GeneratorPort(String keyword, String selector, Expression signal, Location at) {}

  /** One unit of CLOCK_GEN. */
  public record Generator(
      String type, List<GeneratorPort> ports, List<Setting> parameters, Location at) {}

  /** A BUS definition. */
  public record BusEntry(String name, List<Item.PortEntry> signals, Location at) {}

  ProjectSyntax(String name, List<Setting> attributes, Location at) {
    this(
        name,
        attributes,
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        new ArrayList<>(),
        at);
  }
}
