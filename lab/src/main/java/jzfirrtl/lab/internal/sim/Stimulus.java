package jzfirrtl.lab.internal.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import jzfirrtl.lab.internal.sim.Netlist.Role;

/**
 * Seeded random inputs. Every few cycles each data input changes its habit, so that rare enables,
 * equal addresses and extreme values occur. A cycle is {@link #change}, {@link #rise}, {@link
 * #fall}.
 */
public final class Stimulus {
  /** Takes 64 bits of an input; those beyond its width mean nothing. */
  public interface Sink {
    void set(int word, long value);
  }

  private enum Habit {
    ZEROS,
    ONES,
    SMALL,
    STEADY,
    CORNERS,
    RANDOM
  }

  /** The cycles for which a reset is held. */
  public static final int RESET_CYCLES = 4;

  private static final int HABIT_CYCLES = 16;
  private static final Habit[] HABITS = Habit.values();

  private static final class Input {
    final int width;
    final Sink sink;
    Habit habit = Habit.RANDOM;

    Input(int width, Sink sink) {
      this.width = width;
      this.sink = sink;
    }
  }

  private final SplittableRandom random;
  private final List<Input> data = new ArrayList<>();
  private final List<Sink> clocks = new ArrayList<>();
  private final List<Sink> resets = new ArrayList<>();
  private long cycle;
  private boolean inReset;

  /** Starts without inputs. */
  public Stimulus(long seed) {
    this.random = new SplittableRandom(seed);
  }

  /** Adds an input. */
  public void add(Role role, int width, Sink sink) {
    switch (role) {
      case CLOCK -> clocks.add(sink);
      case RESET -> resets.add(sink);
      case RESET_LOW -> resets.add((word, value) -> sink.set(word, value ^ 1));
      case DATA -> data.add(new Input(width, sink));
    }
  }

  /** Sets the resets, and gives each data input its next value. */
  public void change(boolean reset) {
    inReset = reset;
    for (Sink sink : resets) {
      sink.set(0, reset ? 1 : 0);
    }
    boolean newHabits = cycle++ % HABIT_CYCLES == 0;
    for (Input input : data) {
      if (newHabits) {
        input.habit = HABITS[Math.min(random.nextInt(8), HABITS.length - 1)];
      }
      int dice = random.nextInt();
      Habit habit = (dice & 7) == 0 ? Habit.RANDOM : input.habit;
      for (int word = 0; habit != Habit.STEADY && word * Bits.WORD < input.width; word++) {
        input.sink.set(word, value(habit, dice >>> 3, input.width, word));
      }
    }
  }

  /** Raises the first clock; outside a reset each other one misses a cycle in four. */
  public void rise() {
    for (int i = 0; i < clocks.size(); i++) {
      clocks.get(i).set(0, i == 0 || inReset || random.nextInt(4) > 0 ? 1 : 0);
    }
  }

  /** Lowers the clocks. */
  public void fall() {
    for (Sink clock : clocks) {
      clock.set(0, 0);
    }
  }

  private long value(Habit habit, int dice, int width, int word) {
    return switch (habit) {
      case ZEROS -> 0;
      case ONES -> -1;
      case SMALL -> word == 0 ? dice & 3 : 0;
      case CORNERS -> {
        long sign = (word + 1) * Bits.WORD >= width ? 1L << (width - 1) : 0;
        yield ((dice & 1) == 0 ? 0 : sign) ^ -(long) ((dice >>> 1) & 1);
      }
      case STEADY, RANDOM -> random.nextLong();
    };
  }
}
