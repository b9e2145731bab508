package jzfirrtl.lab.internal.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.firrtl.internal.FirrtlPrinter;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;

/** The text of some modules at each stage. A line that occurs again is stored once. */
final class Listings {
  /** The statements and operations that are listed unasked, which keeps the page to a few MB. */
  private static final long BUDGET = 40_000;

  /** A module's lines from a stage on; none once the module is gone. */
  record Listing(int stage, List<Integer> lines) {}

  final Map<String, Integer> lines = new LinkedHashMap<>();
  final Map<String, List<Listing>> byModule = new LinkedHashMap<>();
  private final Set<String> asked;
  private final Map<String, ModuleDef> latest = new HashMap<>();

  /** Lists the modules that are asked for; if none is, those nearest the top that fit. */
  Listings(Circuit input, List<String> asked) {
    this.asked = Set.copyOf(asked);
    for (String name : asked.isEmpty() ? fitting(input) : asked) {
      byModule.put(name, new ArrayList<>());
    }
  }

  void record(int stage, Circuit circuit) {
    byModule.forEach(
        (name, listings) -> {
          ModuleDef module = circuit.indexOf(name) < 0 ? null : circuit.module(name);
          ModuleDef previous = module == null ? latest.remove(name) : latest.put(name, module);
          if (module != previous) {
            List<Integer> numbers = module == null ? List.of() : numbered(circuit, module);
            if (listings.isEmpty() || !listings.get(listings.size() - 1).lines.equals(numbers)) {
              listings.add(new Listing(stage, numbers));
            }
          }
        });
  }

  /** Returns the modules that were asked for, and that no stage had. */
  List<String> neverSeen() {
    return asked.stream()
        .filter(name -> byModule.getOrDefault(name, List.of()).isEmpty())
        .sorted()
        .toList();
  }

  private List<Integer> numbered(Circuit circuit, ModuleDef module) {
    return FirrtlPrinter.print(circuit, module)
        .lines()
        .map(line -> lines.computeIfAbsent(line, added -> lines.size()))
        .toList();
  }

  private static List<String> fitting(Circuit circuit) {
    List<String> chosen = new ArrayList<>();
    Set<String> seen = new HashSet<>(Set.of(circuit.name()));
    Deque<String> pending = new ArrayDeque<>(seen);
    long left = BUDGET;
    while (!pending.isEmpty()) {
      ModuleDef module = circuit.module(pending.remove());
      Size size = Size.of(module);
      // Each leaf becomes a declaration of its own.
      long cost = size.statements() + size.operations() + module.slotCount();
      if (cost <= left) {
        left -= cost;
        chosen.add(module.name());
      }
      for (Instance instance : module.instances()) {
        if (seen.add(instance.module())) {
          pending.add(instance.module());
        }
      }
    }
    return chosen;
  }
}
