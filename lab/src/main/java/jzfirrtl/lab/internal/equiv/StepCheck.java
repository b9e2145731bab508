package jzfirrtl.lab.internal.equiv;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.lab.internal.LabRule;
import jzfirrtl.lab.internal.sim.Netlist;
import jzfirrtl.lab.internal.sim.Setup;
import jzfirrtl.pass.internal.Hierarchy;

/**
 * Compares a circuit before and after one pass, from the leaves of the hierarchy upwards.
 *
 * <p>Before the pass, indeterminate values are unknown; after it they are arbitrary. So the pass
 * may settle what was open, but may not open what was settled.
 *
 * <p>A module that behaves as before is left out of its parents, which makes the work linear and
 * lets random values reach deep logic. A private module may rightly differ by itself, since a pass
 * can use what its parents do. It is then flattened into them, up to a module whose ports are
 * fixed, and its outputs are compared there.
 */
final class StepCheck {
  private static final long SEED = 1;

  private final Circuit before;
  private final Circuit after;
  private final boolean mayUseContext;
  private final long cycles;
  private final Coverage coverage;
  private final Diagnostics diagnostics;
  private final Set<String> settled = new HashSet<>();
  private final Map<String, Difference> suspects = new LinkedHashMap<>();
  private final AtomicInteger compared = new AtomicInteger();

  /** What became of one module. It is settled if it can be left out of its parents. */
  private record Verdict(boolean isSettled, Optional<Difference> difference) {}

  StepCheck(
      Circuit before,
      Circuit after,
      boolean mayUseContext,
      long cycles,
      Coverage coverage,
      Diagnostics diagnostics) {
    this.before = before;
    this.after = after;
    this.mayUseContext = mayUseContext;
    this.cycles = cycles;
    this.coverage = coverage;
    this.diagnostics = diagnostics;
  }

  Optional<Difference> run(Workers workers) {
    boolean[] roots = Hierarchy.roots(before);
    Predicate<ModuleDef> isFixed = module -> !mayUseContext || roots[before.indexOf(module.name())];
    for (List<ModuleDef> layer : byHeight()) {
      List<Verdict> verdicts =
          workers.map(layer, ModuleDef::slotCount, module -> judge(module, isFixed.test(module)));
      for (int i = 0; i < layer.size(); i++) {
        String name = layer.get(i).name();
        Verdict verdict = verdicts.get(i);
        if (verdict.difference.isPresent() && isFixed.test(layer.get(i))) {
          return verdict.difference;
        }
        verdict.difference.ifPresent(difference -> suspects.put(name, difference));
        if (verdict.isSettled) {
          settled.add(name);
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the private modules that differed by themselves, though not in their context. */
  Map<String, Difference> suspects() {
    return suspects;
  }

  int comparedModules() {
    return compared.get();
  }

  /** Groups the modules that both circuits have, each after all that it instantiates. */
  private List<List<ModuleDef>> byHeight() {
    int[] heights = new int[before.modules().size()];
    List<List<ModuleDef>> layers = new ArrayList<>();
    for (int index : Hierarchy.bottomUp(before)) {
      ModuleDef module = before.modules().get(index);
      for (Instance instance : module.instances()) {
        heights[index] = Math.max(heights[index], heights[before.indexOf(instance.module())] + 1);
      }
      if (heights[index] == layers.size()) {
        layers.add(new ArrayList<>());
      }
      if (module.hasBody()
          && after.indexOf(module.name()) >= 0
          && after.module(module.name()).hasBody()) {
        layers.get(heights[index]).add(module);
      }
    }
    return layers;
  }

  private Verdict judge(ModuleDef old, boolean isFixed) {
    ModuleDef fresh = after.module(old.name());
    if (old == fresh && old.instances().stream().allMatch(this::isKnownGood)) {
      return new Verdict(true, Optional.empty());
    }
    boolean samePorts = Equivalence.interfaceOf(old).equals(Equivalence.interfaceOf(fresh));
    if (!samePorts && !isFixed) {
      return new Verdict(false, Optional.empty());
    }
    try {
      Optional<Difference> difference = compare(old, fresh);
      compared.incrementAndGet();
      return new Verdict(samePorts && difference.isEmpty(), difference);
    } catch (DiagnosticException fault) {
      Diagnostic cause = fault.orAt(old.header().location()).diagnostic();
      diagnostics.report(
          LabRule.EQUIVALENCE_NOT_CHECKED, cause.location(), old.name(), cause.message());
      return new Verdict(samePorts, Optional.empty());
    }
  }

  private boolean isKnownGood(Instance instance) {
    return settled.contains(instance.module()) || !before.module(instance.module()).hasBody();
  }

  private Optional<Difference> compare(ModuleDef old, ModuleDef fresh) {
    Netlist reference = reference(old, settled);
    Netlist candidate = candidate(fresh, settled);
    boolean leftOut =
        reference.externals().stream().anyMatch(settled::contains)
            || candidate.externals().stream().anyMatch(settled::contains);
    if (!leftOut) {
      return search(old, reference, candidate);
    }
    if (inputKeys(reference).equals(inputKeys(candidate))
        && search(old, reference, candidate).isEmpty()) {
      return Optional.empty();
    }
    // The pass may have used what an instance does, or moved it.
    return search(old, reference(old, Set.of()), candidate(fresh, Set.of()));
  }

  private Netlist reference(ModuleDef module, Set<String> opaque) {
    return new Netlist(before, module, new Setup(Setup.Choice.UNKNOWN, false, true, opaque));
  }

  private Netlist candidate(ModuleDef module, Set<String> opaque) {
    Netlist netlist =
        new Netlist(after, module, new Setup(Setup.Choice.ARBITRARY, false, true, opaque));
    for (String name : netlist.externals()) {
      if (!after.module(name).hasBody()
          && (before.indexOf(name) < 0 || before.module(name).hasBody())) {
        throw LabRule.CANNOT_SIMULATE.at(
            Location.UNKNOWN, "the new external module '" + name + "'");
      }
    }
    return netlist;
  }

  /** Names each input with its module, so that an instance of another module is noticed. */
  private static Set<String> inputKeys(Netlist netlist) {
    Set<String> keys = new HashSet<>();
    netlist.inputs().stream()
        .filter(input -> input.width() > 0)
        .forEach(input -> keys.add(input.module() + ' ' + input.key()));
    return keys;
  }

  private Optional<Difference> search(ModuleDef module, Netlist reference, Netlist candidate) {
    return new Comparison(
            module.name(),
            new Comparison.Side("before", reference),
            new Comparison.Side("after", candidate),
            name -> !settled.contains(name),
            coverage)
        .search(SEED, cycles);
  }
}
