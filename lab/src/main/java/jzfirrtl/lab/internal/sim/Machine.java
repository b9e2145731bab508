package jzfirrtl.lab.internal.sim;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.lab.internal.LabRule;
import jzfirrtl.lab.internal.sim.Domain.Edge;

/** One run of a {@link Netlist}. Set inputs, then {@link #settle}, then read. */
public final class Machine {
  /** Hears of each action at its edge, while the machine still holds the values from before. */
  public interface Listener {
    /** Takes an action; it is not certain if its enable or its clock is unknown. */
    void happened(Machine machine, Action action, boolean certain);
  }

  /** How many rounds of updates one change may cause, beyond one for each register. */
  private static final int SPARE_ROUNDS = 1000;

  private record Write(Domain domain, Storage storage, int enable, int address, int data) {}

  private record Timed(Domain domain, int enable, Action action) {}

  private final Netlist netlist;
  private final Listener listener;
  private final Frame frame;
  private final Domain[] domains;
  private final List<Write> writes = new ArrayList<>();
  private final List<Timed> actions = new ArrayList<>();

  /** For each word that can be loaded without an edge: its output, its condition, its value. */
  private final int[][] loads;

  private final long[][] sampledLoads;
  private boolean started;
  private boolean restIsStale = true;

  /**
   * Powers up, with every input at zero.
   *
   * @param startsAtZero which state, by key, starts at zero rather than as the setup chooses
   */
  public Machine(Netlist netlist, Predicate<String> startsAtZero, Listener listener) {
    this.netlist = netlist;
    this.listener = listener;
    this.frame = powerUp(netlist, startsAtZero);
    Map<Cell, Domain> byClock = new LinkedHashMap<>();
    Function<Cell, Domain> domainOf =
        clock ->
            byClock.computeIfAbsent(
                clock.resolved(), cell -> new Domain(cell, netlist.setup.tracksUnknown()));
    List<int[]> loadable = new ArrayList<>();
    for (Flop flop : netlist.flops) {
      domainOf.apply(flop.clock).flops.add(flop);
      if (!flop.load.resolved().is(0)) {
        loadable.add(new int[] {flop.output.index, flop.load.place(), flop.loaded.place()});
      }
    }
    for (Bank bank : netlist.banks) {
      for (Bank.Writer port : bank.writers) {
        writes.add(
            new Write(
                domainOf.apply(port.clock()),
                frame.storages[bank.index],
                port.enable().place(),
                port.address().place(),
                port.data().place()));
      }
    }
    for (Action action : netlist.actions) {
      actions.add(
          new Timed(domainOf.apply(action.clock().low()), action.enable().low().place(), action));
    }
    this.domains = byClock.values().toArray(new Domain[0]);
    this.loads = loadable.toArray(new int[0][]);
    this.sampledLoads = new long[loads.length][4];
  }

  private static Frame powerUp(Netlist netlist, Predicate<String> startsAtZero) {
    Setup.Choice choice = netlist.setup.choice();
    Predicate<String> isZero = key -> choice == Setup.Choice.ZERO || startsAtZero.test(key);
    SplittableRandom random = new SplittableRandom(1);
    Storage[] storages = new Storage[netlist.banks.size()];
    for (Bank bank : netlist.banks) {
      LongUnaryOperator arbitrary =
          choice == Setup.Choice.UNKNOWN ? null : address -> random.nextLong();
      storages[bank.index] = new Storage(bank, isZero.test(bank.key) ? address -> 0 : arbitrary);
    }
    Frame frame = new Frame(netlist.program.cells.length, storages);
    for (int i = 0; i < netlist.triggersStart; i++) {
      Cell cell = netlist.program.cells[i];
      frame.set(i, cell.number, cell.kind == Cell.Kind.UNKNOWN ? Cell.mask(cell.width) : 0, true);
    }
    for (Flop flop : netlist.flops) {
      long mask = Cell.mask(flop.output.width);
      if (flop.powerUp != null) {
        frame.set(flop.output.index, flop.powerUp, 0, true);
      } else if (!isZero.test(flop.key)) {
        frame.set(
            flop.output.index,
            random.nextLong() & mask,
            choice == Setup.Choice.UNKNOWN ? mask : 0,
            true);
      }
    }
    return frame;
  }

  /** Sets 64 bits of an input; those beyond its width are ignored. */
  public void set(Signal input, int word, long value) {
    Cell cell = input.bits().words[word];
    int index = cell.index;
    long bits = value & Cell.mask(cell.width);
    if (!restIsStale && (frame.values[index] != bits || frame.unknowns[index] != 0)) {
      restIsStale = netlist.feedsRest.get(index);
    }
    frame.values[index] = bits;
    frame.unknowns[index] = 0;
  }

  /** Sets an input to the low bits of a value. */
  public void set(Signal input, BigInteger value) {
    for (int i = 0; i < input.bits().words.length; i++) {
      set(input, i, Bits.word(value, i));
    }
  }

  /** Makes an input unknown, if unknown values are tracked. */
  public void forget(Signal input) {
    for (Cell cell : input.bits().words) {
      restIsStale |=
          netlist.setup.tracksUnknown() && frame.set(cell.index, 0, Cell.mask(cell.width), true);
    }
  }

  /** Lets the inputs take effect: clocks tick, and resets and latches load, until all is still. */
  public void settle() {
    for (int round = 0; round < netlist.flops.size() + SPARE_ROUNDS; round++) {
      compute(netlist.triggersStart, netlist.restStart);
      if (!started) {
        started = true;
        Arrays.stream(domains).forEach(domain -> domain.start(frame));
      }
      if (!update()) {
        return;
      }
      restIsStale = true;
    }
    throw LabRule.SIMULATION_UNSTABLE.at(Location.UNKNOWN);
  }

  /** Returns 64 bits of a signal, with zero for those that are unknown. */
  public long value(Signal signal, int word) {
    refresh();
    return frame.values[signal.bits().words[word].place()];
  }

  /** Returns which of 64 bits of a signal are unknown. */
  public long unknown(Signal signal, int word) {
    refresh();
    return frame.unknowns[signal.bits().words[word].place()];
  }

  /** Returns a signal, negative if it is signed and its sign is set. */
  public BigInteger value(Signal signal) {
    refresh();
    return Frame.gather(frame.values, signal.bits(), Design.shown(signal.type()).isSigned());
  }

  /** Returns which bits of a signal are unknown. */
  public BigInteger unknown(Signal signal) {
    refresh();
    return Frame.gather(frame.unknowns, signal.bits(), false);
  }

  /** Returns a signal as a {@code 0}, {@code 1} or {@code x} for each bit, the highest first. */
  public String binary(Signal signal) {
    char[] digits = new char[signal.width()];
    for (int bit = 0; bit < digits.length; bit++) {
      boolean known = ((unknown(signal, bit / Bits.WORD) >>> bit) & 1) == 0;
      boolean high = ((value(signal, bit / Bits.WORD) >>> bit) & 1) != 0;
      digits[digits.length - 1 - bit] = known ? (high ? '1' : '0') : 'x';
    }
    return new String(digits);
  }

  private void refresh() {
    if (restIsStale) {
      restIsStale = false;
      compute(netlist.restStart, netlist.program.cells.length);
    }
  }

  private void compute(int from, int to) {
    if (netlist.setup.tracksUnknown()) {
      UnknownLogic.run(netlist.program, frame, from, to);
    } else {
      netlist.program.run(frame, from, to);
    }
  }

  /** Does all that the present values cause, at once, and returns whether state changed. */
  private boolean update() {
    boolean ticked = false;
    for (Domain domain : domains) {
      ticked |= domain.detect(frame);
    }
    for (int i = 0; i < loads.length; i++) {
      sampledLoads[i][0] = frame.values[loads[i][1]];
      sampledLoads[i][1] = frame.unknowns[loads[i][1]];
      sampledLoads[i][2] = frame.values[loads[i][2]];
      sampledLoads[i][3] = frame.unknowns[loads[i][2]];
    }
    boolean changed = ticked && tick();
    for (int i = 0; i < loads.length; i++) {
      long[] load = sampledLoads[i];
      if ((load[0] | load[1]) != 0) {
        changed |= frame.set(loads[i][0], load[2], load[3], load[1] == 0);
      }
    }
    return changed;
  }

  private boolean tick() {
    refresh();
    long[] values = frame.values;
    long[] unknowns = frame.unknowns;
    for (Timed timed : actions) {
      if (isEnabled(timed.domain, timed.enable)) {
        listener.happened(this, timed.action, isCertain(timed.domain, timed.enable));
      }
    }
    boolean changed = false;
    for (Write write : writes) {
      if (isEnabled(write.domain, write.enable)) {
        changed |=
            write.storage.write(
                values[write.address],
                unknowns[write.address],
                values[write.data],
                unknowns[write.data],
                isCertain(write.domain, write.enable));
      }
    }
    for (Domain domain : domains) {
      if (domain.edge != Edge.NONE) {
        domain.sample(frame);
      }
    }
    for (Domain domain : domains) {
      changed |= domain.edge != Edge.NONE && domain.commit(frame);
    }
    return changed;
  }

  private boolean isEnabled(Domain domain, int enable) {
    return domain.edge != Edge.NONE && (frame.values[enable] | frame.unknowns[enable]) != 0;
  }

  private boolean isCertain(Domain domain, int enable) {
    return domain.edge == Edge.CERTAIN && frame.unknowns[enable] == 0;
  }
}
