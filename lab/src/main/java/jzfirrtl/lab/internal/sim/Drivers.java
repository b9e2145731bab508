package jzfirrtl.lab.internal.sim;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Last-connect semantics: what drives each slot of a module so far. Null stands for invalid. */
final class Drivers {
  /** A branch of a {@code when}, and what drove the slots that it changes before it began. */
  private record Branch(int declaredBefore, Map<Integer, @Nullable Bits> earlier) {}

  private final boolean tracksUnknown;
  private final @Nullable Bits[] drivers;

  /** For each slot that can be driven its rank among them, from 1; otherwise 0. */
  private final int[] ranks;

  private int declared;
  private Branch branch = new Branch(0, Map.of());

  Drivers(int slotCount, boolean tracksUnknown) {
    this.tracksUnknown = tracksUnknown;
    this.drivers = new Bits[slotCount];
    this.ranks = new int[slotCount];
  }

  void declare(int slot, @Nullable Bits initial) {
    ranks[slot] = ++declared;
    drivers[slot] = initial;
  }

  boolean canDrive(int slot) {
    return ranks[slot] > 0;
  }

  @Nullable Bits get(int slot) {
    return drivers[slot];
  }

  void set(int slot, @Nullable Bits driver) {
    // A condition does not apply to what is declared under it.
    if (ranks[slot] <= branch.declaredBefore && !branch.earlier.containsKey(slot)) {
      branch.earlier.put(slot, drivers[slot]);
    }
    drivers[slot] = driver;
  }

  void setIf(Cell condition, int slot, @Nullable Bits driver) {
    set(slot, condition.is(1) ? driver : choose(condition, driver, drivers[slot]));
  }

  void when(Cell condition, Runnable then, Runnable otherwise) {
    Map<Integer, @Nullable Bits> high = changesOf(then);
    Map<Integer, @Nullable Bits> low = changesOf(otherwise);
    Set<Integer> slots = new LinkedHashSet<>(high.keySet());
    slots.addAll(low.keySet());
    for (int slot : slots) {
      Bits before = drivers[slot];
      set(slot, choose(condition, high.getOrDefault(slot, before), low.getOrDefault(slot, before)));
    }
  }

  /** Runs a branch, undoes what it did to the slots declared before it, and returns that. */
  private Map<Integer, @Nullable Bits> changesOf(Runnable body) {
    Branch outer = branch;
    Map<Integer, @Nullable Bits> changes = new LinkedHashMap<>();
    branch = new Branch(declared, changes);
    body.run();
    branch = outer;
    for (Map.Entry<Integer, @Nullable Bits> change : changes.entrySet()) {
      drivers[change.getKey()] = change.setValue(drivers[change.getKey()]);
    }
    return changes;
  }

  private @Nullable Bits choose(Cell condition, @Nullable Bits high, @Nullable Bits low) {
    if (high != null && low != null) {
      return Bits.mux(condition, high, low);
    }
    Bits valid = high == null ? low : high;
    if (valid == null || !tracksUnknown) {
      return valid;
    }
    Bits unknown = Bits.unknown(valid.width);
    return high == null ? Bits.mux(condition, unknown, valid) : Bits.mux(condition, valid, unknown);
  }
}
