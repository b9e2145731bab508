package jzfirrtl.lab.internal.sim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Orders cells so that each follows its operands, in as few runs of one kind as comes easily. */
final class Schedule {
  private Schedule() {}

  /** Orders one section of a netlist; operands outside it count as computed. */
  static List<Cell> of(List<Cell> section) {
    Map<Cell, Integer> indices = new HashMap<>();
    List<List<Integer>> users = new ArrayList<>();
    for (Cell cell : section) {
      indices.put(cell, users.size());
      users.add(new ArrayList<>(2));
    }
    List<Deque<Integer>> ready = new ArrayList<>();
    Arrays.stream(Cell.Kind.values()).forEach(kind -> ready.add(new ArrayDeque<>()));
    int[] waitingFor = new int[section.size()];
    for (int i = 0; i < waitingFor.length; i++) {
      for (Cell operand : section.get(i).operands) {
        Integer index = indices.get(operand);
        if (index != null) {
          users.get(index).add(i);
          waitingFor[i]++;
        }
      }
      if (waitingFor[i] == 0) {
        ready.get(section.get(i).kind.ordinal()).add(i);
      }
    }
    List<Cell> order = new ArrayList<>();
    while (order.size() < section.size()) {
      Deque<Integer> run = Collections.max(ready, Comparator.comparingInt(Deque::size));
      while (!run.isEmpty()) {
        int next = run.remove();
        order.add(section.get(next));
        for (int user : users.get(next)) {
          if (--waitingFor[user] == 0) {
            ready.get(section.get(user).kind.ordinal()).add(user);
          }
        }
      }
    }
    return order;
  }
}
