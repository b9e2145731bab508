package jzfirrtl.jz.internal.elaborate;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.rule.Limits;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.SyntaxRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.FileSyntax;
import jzfirrtl.jz.internal.syntax.ModuleSyntax;
import org.jspecify.annotations.Nullable;

/** Elaborates the modules of one design, each once for each set of constants. */
public final class Design {
  /** Fills a memory from the file that a source names. */
  public interface MemoryLoader {
    /** Returns the words, or reports why there are none. */
    List<BigInteger> load(Source from, String path, int width, long depth, Location at);
  }

  private record Key(String module, Map<String, Symbol.Constant> overrides, boolean isRoot) {}

  final Reporter reporter;
  final Definitions definitions;
  final @Nullable Boolean idleLevel;
  final MemoryLoader memories;
  private final Map<Key, Elaborated> elaborated = new HashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Set<Key> open = new HashSet<>();
  private final boolean isTrial;
  private @Nullable Design trials;
  private long work;

  /** Starts a design; {@code idleLevel} is the value of {@code --tristate-default}. */
  public Design(
      FileSyntax sources, @Nullable Boolean idleLevel, MemoryLoader memories, Reporter reporter) {
    this(new Definitions(sources, reporter), idleLevel, memories, reporter, false);
    definitions.evaluate(projectScope());
  }

  private Design(
      Definitions definitions,
      @Nullable Boolean idleLevel,
      MemoryLoader memories,
      Reporter reporter,
      boolean isTrial) {
    this.definitions = definitions;
    this.idleLevel = idleLevel;
    this.memories = memories;
    this.reporter = reporter;
    this.isTrial = isTrial;
  }

  /** Returns the module or blackbox of a name. */
  public @Nullable ModuleSyntax find(String name) {
    return definitions.modules.get(name);
  }

  /** Adds a blackbox that the project implies. Its name must be free. */
  public void define(ModuleSyntax module) {
    definitions.modules.put(module.name(), module);
  }

  /** Returns the value of a project's size, or refuses it under the rule. */
  public int size(Expression size, Rule rule) {
    return projectScope().constants.width(size, rule, rule);
  }

  /** Returns the value of a project's index, or refuses it under the rule. */
  public BigInteger index(Expression index, Rule rule) {
    return projectScope().constants.natural(index, rule);
  }

  /** Elaborates and checks a module, and all below it, as the top of a circuit. */
  public Netlist root(ModuleSyntax module) {
    return module(module, Map.of(), true, module.at()).netlist();
  }

  /** The same for a project's wrapper; each differential pin comes with its ratio and controls. */
  public Netlist wrapper(ModuleSyntax module, Map<String, PairSyntax> pairs) {
    return new ModuleElaborator(this, module, Map.of(), true, null).run(pairs).netlist();
  }

  /** Checks each module that nothing has needed so far, with its own constants. */
  public void checkUnused() {
    for (ModuleSyntax module : List.copyOf(definitions.modules.values())) {
      if (!module.isBlackbox() && !used.contains(module.name())) {
        reporter.attempt(() -> module(module, Map.of(), false, module.at()));
      }
    }
  }

  Elaborated module(
      ModuleSyntax module, Map<String, Symbol.Constant> overrides, boolean isRoot, Location at) {
    Key key = new Key(module.name(), overrides, isRoot);
    Elaborated known = elaborated.get(key);
    if (known != null) {
      return known;
    }
    if (elaborated.size() >= Limits.VARIANTS) {
      throw new DiagnosticException(
          SyntaxRule.LIMIT_EXCEEDED, at, "the number of different modules", Limits.VARIANTS);
    }
    if (open.size() >= Limits.HIERARCHY || !open.add(key)) {
      throw reporter.refuse(ModuleRule.INSTANCE_RECURSIVE, at, module.name());
    }
    try {
      used.add(module.name());
      int faults = reporter.faults();
      Elaborated result = new ModuleElaborator(this, module, overrides, isRoot, null).run(Map.of());
      elaborated.put(key, result);
      if (!isTrial && reporter.faults() == faults) {
        OtherConfigurations.check(this, module, overrides);
      }
      return result;
    } finally {
      open.remove(key);
    }
  }

  /** Returns a design in which other configurations are tried, and whose messages nobody sees. */
  Design trials() {
    if (trials == null) {
      trials =
          new Design(
              definitions,
              idleLevel,
              (from, path, width, depth, at) -> List.of(),
              new Reporter(),
              true);
    }
    return trials;
  }

  /** Counts signals and operations, and ends the compilation when there are too many. */
  void charge(long amount, Location at) {
    work += amount;
    if (work > Limits.ELABORATED) {
      throw new DiagnosticException(
          SyntaxRule.LIMIT_EXCEEDED, at, "the number of signals and operations", Limits.ELABORATED);
    }
  }

  /** Returns a scope without names of its own, for what stands outside modules. */
  private Scope projectScope() {
    ModuleSyntax nothing =
        new ModuleSyntax("", false, List.of(), Source.of("", ""), Location.UNKNOWN);
    return new Scope(this, new Netlist(nothing, List.of(), false), Map.of(), null);
  }
}
