package jzfirrtl.ir.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Gives out distinct names, by the specification's rule for collisions. */
public final class Namespace {
  private final Set<String> taken;
  private final Map<String, Integer> nextSuffix = new HashMap<>();
  private final Set<String> reserved;

  /** Starts with every name free. */
  public Namespace() {
    this(Set.of(), 16);
  }

  /** Starts with reserved words, and room for about so many names. */
  public Namespace(Set<String> reserved, int expected) {
    this.reserved = reserved;
    this.taken = new HashSet<>(expected * 2);
  }

  /** Takes exactly this name, and returns whether it was free. */
  public boolean claim(String name) {
    return !reserved.contains(name) && taken.add(name);
  }

  /** Takes this name, or else the first of {@code name_0}, {@code name_1}, ... that is free. */
  public String fresh(String name) {
    if (claim(name)) {
      return name;
    }
    int suffix = nextSuffix.getOrDefault(name, 0);
    String candidate = name + "_" + suffix;
    while (!claim(candidate)) {
      candidate = name + "_" + ++suffix;
    }
    nextSuffix.put(name, suffix + 1);
    return candidate;
  }
}
