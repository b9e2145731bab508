package jzfirrtl.lab.internal.sim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.lab.internal.sim.Cell.Kind;

/**
 * A module with its instances, flattened and levelised once. It never changes, so any number of
 * {@link Machine}s can run it. Building one recurses as deep as the logic, so needs a large stack.
 *
 * <p>The cells stand in three sections: sources; triggers, on which a clock, an asynchronous reset
 * or a latch depends; and the rest, which are computed only when an edge or a reader needs them.
 */
public final class Netlist {
  /** Ends the name of the input by which the outside drives an analog port. */
  public static final String NET_VALUE = "$value";

  /** Ends the name of the input that says whether the outside drives an analog port. */
  public static final String NET_ENABLE = "$enable";

  /** What an input is for. */
  public enum Role {
    DATA,
    RESET,
    RESET_LOW,
    CLOCK
  }

  final Setup setup;
  final Program program;
  final List<Flop> flops = new ArrayList<>();
  final List<Bank> banks = new ArrayList<>();
  final List<Action> actions = new ArrayList<>();
  final int triggersStart;
  final int restStart;

  /** Which sources and triggers the rest depends on. */
  final BitSet feedsRest = new BitSet();

  private final Design design;
  private final Simplifier simplifier;
  private final List<Cell> cells = new ArrayList<>();
  private final Deque<Cell> pending = new ArrayDeque<>();
  private final List<Cell> triggers = new ArrayList<>();
  private final Map<Cell, Role> uses = new HashMap<>();

  /** Flattens a module. It throws a {@link DiagnosticException} for what cannot be run. */
  public Netlist(Circuit circuit, ModuleDef top, Setup setup) {
    ModuleBuilder.requireLowered(top);
    this.setup = setup;
    this.design = new Design(circuit, top, setup);
    this.simplifier = new Simplifier(setup.choice());
    collect();
    triggers.forEach(trigger -> markTrigger(trigger.resolved()));
    List<Cell> unordered = List.copyOf(cells);
    cells.clear();
    for (int section : new int[] {0, 1, 2}) {
      cells.addAll(
          Schedule.of(unordered.stream().filter(cell -> section(cell) == section).toList()));
    }
    int sources = 0;
    int early = 0;
    for (int i = 0; i < cells.size(); i++) {
      cells.get(i).index = i;
      sources += section(cells.get(i)) == 0 ? 1 : 0;
      early += section(cells.get(i)) < 2 ? 1 : 0;
    }
    triggersStart = sources;
    restStart = early;
    for (int i = cells.size() - 1; i >= sources; i--) {
      if (i >= early || feedsRest.get(i)) {
        for (Cell operand : cells.get(i).operands) {
          feedsRest.set(operand.index);
        }
      }
    }
    program = new Program(cells);
  }

  /** Returns the top module's inputs, and the outputs of the instances that are left out. */
  public List<Signal> inputs() {
    return design.inputs;
  }

  /** Returns the top module's outputs, and the inputs of the instances that are left out. */
  public List<Signal> outputs() {
    return design.outputs;
  }

  /** Returns the outputs of instances; one that nothing needs is not {@link Bits#isLive live}. */
  public List<Signal> taps() {
    return design.taps;
  }

  /** Returns the named signals inside, if the setup keeps them. */
  public List<Signal> named() {
    return design.named;
  }

  /** Returns the names of the modules whose instances are left out. */
  public Set<String> externals() {
    return design.externals;
  }

  /** Returns whether something was left out that may print or check. */
  public boolean hasHiddenActions() {
    return design.hasHiddenActions;
  }

  /** Counts by key the words of registers, and marks the memories, whose start is not given. */
  public Map<String, Integer> openState() {
    Map<String, Integer> counts = new HashMap<>();
    for (Flop flop : flops) {
      if (flop.powerUp == null) {
        counts.merge(flop.key, 1, Integer::sum);
      }
    }
    for (Bank bank : banks) {
      if (bank.fill == null && bank.contents.isEmpty()) {
        counts.put(bank.key, 1);
      }
    }
    return counts;
  }

  /** Returns whether an input is a port of the top module, and not an analog one. */
  public static boolean isPlainInput(Signal input) {
    return input.scope().isEmpty()
        && !input.name().endsWith(NET_VALUE)
        && !input.name().endsWith(NET_ENABLE);
  }

  /** Returns what an input is for, by its type, by what it drives, or else by its name. */
  public Role roleOf(Signal input) {
    if (input.width() != 1) {
      return Role.DATA;
    }
    Role use = input.type().is(GroundType.Kind.CLOCK) ? Role.CLOCK : uses.get(input.bits().low());
    if (use != null) {
      return use;
    }
    String name = input.name().toLowerCase(Locale.ROOT);
    if (name.matches("(reset|rst)_?n|n_?(reset|rst)")) {
      return Role.RESET_LOW;
    }
    boolean resets = input.type().is(GroundType.Kind.ASYNC_RESET) || name.matches("reset|rst");
    return resets ? Role.RESET : Role.DATA;
  }

  /** Finds the cells that the signals and the actions depend on, through any state. */
  private void collect() {
    for (List<Signal> signals : List.of(design.inputs, design.outputs, design.named)) {
      signals.forEach(signal -> need(signal.bits()));
    }
    for (Action action : design.actions) {
      if (!simplifier.simplify(action.enable().low()).is(0)) {
        actions.add(action);
        needClock(action.clock().low());
        need(action.enable());
        action.arguments().forEach(argument -> need(argument.bits()));
      }
    }
    while (!pending.isEmpty()) {
      add(simplifier.simplify(pending.pop()));
    }
    for (Cell reset : design.resets) {
      Cell signal = reset.resolved();
      uses.putIfAbsent(
          uninverted(signal), uninverted(signal) == signal ? Role.RESET : Role.RESET_LOW);
    }
  }

  private void need(Bits bits) {
    Collections.addAll(pending, bits.words);
  }

  private void needTrigger(Cell cell) {
    pending.add(cell);
    triggers.add(cell);
  }

  private void needClock(Cell clock) {
    needTrigger(clock);
    Cell signal = simplifier.simplify(clock);
    uses.put(uninverted(signal.kind == Kind.BOTH_EDGES ? signal.operands[0] : signal), Role.CLOCK);
  }

  private static Cell uninverted(Cell cell) {
    boolean inverts =
        (cell.kind == Kind.XOR && cell.operands[1].is(1))
            || (cell.kind == Kind.EQUAL && cell.operands[1].is(0));
    return inverts ? cell.operands[0] : cell;
  }

  private void add(Cell cell) {
    if (cell.isNeeded) {
      return;
    }
    cell.isNeeded = true;
    for (Cell operand : cell.operands) {
      add(operand);
    }
    cells.add(cell);
    if (cell.payload instanceof Flop flop) {
      flops.add(flop);
      pending.add(flop.next);
      needClock(flop.clock);
      needTrigger(flop.load);
      needTrigger(flop.loaded);
    } else if (cell.payload instanceof Bank bank && bank.index < 0) {
      bank.index = banks.size();
      banks.add(bank);
      for (Bank.Writer writer : bank.writers) {
        needClock(writer.clock());
        Collections.addAll(pending, writer.enable(), writer.address(), writer.data());
      }
    }
  }

  private static void markTrigger(Cell cell) {
    if (!cell.triggers) {
      cell.triggers = true;
      for (Cell operand : cell.operands) {
        markTrigger(operand);
      }
    }
  }

  private static int section(Cell cell) {
    if (cell.kind.isSource()) {
      return 0;
    }
    return cell.triggers ? 1 : 2;
  }
}
