package jzfirrtl.lab.internal.sim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A column of a memory: at most 64 bits of each word, which are written together. */
final class Bank {
  /** A port that writes at the edges of its clock while it is enabled. */
  record Writer(Cell clock, Cell enable, Cell address, Cell data) {}

  /** Names the memory, so that the same one can be found in another version of the circuit. */
  final String key;

  final int width;
  final long depth;

  /** Of two that write one word at once, the later wins. */
  final List<Writer> writers = new ArrayList<>();

  /** What the words start at, by address, where that is given. */
  final Map<Long, Long> contents = new HashMap<>();

  /** What the other words start at, if that is given. */
  @Nullable Long fill;

  /** The place among the banks that are read, or -1. */
  int index = -1;

  Bank(String key, int width, long depth) {
    this.key = key;
    this.width = width;
    this.depth = depth;
  }
}
