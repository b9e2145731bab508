package jzfirrtl.compiler.internal.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;

/** Finds the modules that some modules contain, at any depth and under any choice. */
public final class Reach {
  private Reach() {}

  /** Returns their names; one of the given modules is among them only if it is contained too. */
  public static Set<String> below(Circuit circuit, List<String> roots) {
    Set<String> found = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      for (Instance instance : circuit.module(pending.pop()).instances()) {
        List<String> children = new ArrayList<>(List.of(instance.module()));
        Instance.Choice choice = instance.choice();
        if (choice != null) {
          children.addAll(choice.modules().values());
        }
        for (String child : children) {
          if (found.add(child)) {
            pending.push(child);
          }
        }
      }
    }
    return found;
  }
}
