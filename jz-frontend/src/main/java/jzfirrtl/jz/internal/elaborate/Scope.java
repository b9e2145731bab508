package jzfirrtl.jz.internal.elaborate;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import jzfirrtl.jz.internal.rule.MemoryRule;
import jzfirrtl.jz.internal.rule.ModuleRule;
import jzfirrtl.jz.internal.rule.Refusal;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.rule.StrictRule;
import jzfirrtl.jz.internal.rule.ValueRule;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import org.jspecify.annotations.Nullable;

/**
 * The names of one module, each elaborated when it is first needed, and the parts that work in it.
 */
final class Scope {
  final Design design;
  final Reporter reporter;
  final Netlist netlist;
  final Map<String, Symbol.Constant> overrides;

  /** The {@code @feature} condition whose other outcome is being tried. */
  final @Nullable Expression flipped;

  final Map<String, Item.Template> templates = new HashMap<>();
  final Constants constants = new Constants(this);
  final Declarations declarations = new Declarations(this);
  final Paths paths = new Paths(this);
  final Values values = new Values(this);
  final Connections connections = new Connections(this);

  private final Map<String, Item.Named> items = new LinkedHashMap<>();
  private final Map<String, Optional<Symbol>> symbols = new HashMap<>();
  private final Set<String> open = new LinkedHashSet<>();

  Scope(
      Design design,
      Netlist netlist,
      Map<String, Symbol.Constant> overrides,
      @Nullable Expression flipped) {
    this.design = design;
    this.reporter = design.reporter;
    this.netlist = netlist;
    this.overrides = overrides;
    this.flipped = flipped;
  }

  /** Adds a name, unless it is taken. */
  boolean add(Item.Named item) {
    Item.Named other = items.putIfAbsent(item.name(), item);
    if (other != null) {
      reporter.report(
          Diagnostic.of(duplicateRule(item, other), item.at(), item.name())
              .withNote(other.at(), "the other is here"));
    }
    if (item.name().equals(netlist.syntax().name())) {
      reporter.report(StrictRule.ID_DUP_IN_MODULE, item.at(), item.name(), "the module");
    }
    return other == null;
  }

  private static Rule duplicateRule(Item.Named item, Item.Named other) {
    if (item instanceof Item.New || other instanceof Item.New) {
      return item.getClass() == other.getClass()
          ? ModuleRule.INSTANCE_NAME_DUP_IN_MODULE
          : ModuleRule.INSTANCE_NAME_CONFLICT;
    }
    if (item instanceof Item.CrossingEntry) {
      return ModuleRule.CDC_DEST_ALIAS_DUP;
    }
    if (item instanceof Item.MemoryEntry && other instanceof Item.MemoryEntry) {
      return MemoryRule.MEM_DUP_NAME;
    }
    return item instanceof Item.MuxEntry
        ? ModuleRule.MUX_NAME_DUPLICATE
        : ModuleRule.ID_DUP_IN_MODULE;
  }

  Item.@Nullable Named item(String name) {
    return items.get(name);
  }

  Collection<Item.Named> items() {
    return items.values();
  }

  /** Adds what the compiler declares, under a name that no source can write. */
  void addHidden(String name, Symbol symbol) {
    symbols.put(name, Optional.of(symbol));
  }

  /** Returns what a name stands for, or null if it is not declared. */
  @Nullable Symbol find(String name) {
    Optional<Symbol> known = symbols.get(name);
    Item.Named item = items.get(name);
    if (known == null && item != null) {
      if (!open.add(name)) {
        throw circular(name);
      }
      known = reporter.result(() -> declarations.declare(item));
      open.remove(name);
      symbols.put(name, known);
    }
    return known == null ? null : known.orElseThrow(Refusal::new);
  }

  /** Returns whether an item has been declared and was not refused. */
  boolean isSound(Item.Named item) {
    return symbols.getOrDefault(item.name(), Optional.empty()).isPresent();
  }

  /** Exempts the signals that a refused expression names from the rules of nets. */
  void doubt(@Nullable Expression refused) {
    if (refused != null) {
      refused.walk(
          part -> {
            if (part instanceof Expression.Name name) {
              symbols.getOrDefault(name.text(), Optional.empty()).ifPresent(this::doubt);
            }
          });
    }
  }

  private void doubt(Symbol symbol) {
    if (symbol instanceof Symbol.Value value) {
      netlist.forEachSlice(value.bits(), slice -> slice.signal().markInDoubt());
    } else if (symbol instanceof Symbol.Bus bus) {
      bus.signals().forEach(Signal::markInDoubt);
    } else if (symbol instanceof Symbol.Instances instances) {
      instances.elements().forEach(ports -> ports.values().forEach(this::doubt));
    }
  }

  /** Returns whether this is the module that holds a project's pins. */
  boolean isWrapper() {
    return netlist.syntax().name().isEmpty();
  }

  Symbol symbol(Item.Named item) {
    return Objects.requireNonNull(find(item.name()));
  }

  private Refusal circular(String start) {
    boolean isOnCycle = false;
    for (String name : open) {
      isOnCycle |= name.equals(start);
      Item.Named item = Objects.requireNonNull(items.get(name));
      if (isOnCycle) {
        reporter.report(
            item instanceof Item.Constant
                ? ValueRule.CONST_CIRCULAR_DEP
                : ValueRule.WIDTH_NOT_RESOLVABLE,
            item.at(),
            name);
      }
    }
    return new Refusal();
  }

  Signal declare(Signal.Kind kind, String name, int width, Location at) {
    design.charge(1, at);
    return netlist.declare(kind, name, width, at);
  }

  /** Returns the signal that a name stands for, if it stands for one. */
  @Nullable Signal signal(@Nullable Symbol symbol) {
    Slice slice = symbol instanceof Symbol.Value value ? netlist.sliceOf(value.bits()) : null;
    return slice == null ? null : slice.signal();
  }

  Refusal refuse(Rule rule, Location at, Object... arguments) {
    return reporter.refuse(rule, at, arguments);
  }
}
