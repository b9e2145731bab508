package jzfirrtl.jz.internal.elaborate;

import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Expr;
import jzfirrtl.jz.internal.netlist.Ram;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.syntax.Direction;
import jzfirrtl.jz.internal.syntax.Item;
import org.jspecify.annotations.Nullable;

/** What a name, or a path that starts with one, stands for. */
sealed interface Symbol {
  /** A CONST or CONFIG: an integer, a string or a real number. A sized literal keeps its width. */
  record Constant(Object value, int width) implements Symbol {}

  /** Bits of the circuit. */
  record Value(Expr bits) implements Symbol {}

  /** A MUX. */
  record Mux(List<Expr> elements) implements Symbol {}

  /** A MEM. */
  record Storage(Ram ram) implements Symbol {}

  /** A port of a MEM. */
  record StoragePort(Ram ram, Ram.Access port) implements Symbol {}

  /** A BUS definition: its signals, with their directions as the SOURCE sees them. */
  record BusType(String name, List<Line> lines) {
    record Line(String name, Direction direction, int width) {}

    long width() {
      return lines.stream().mapToLong(Line::width).sum();
    }
  }

  /** A BUS port, or one element of one: each element has a signal for each line. */
  record Bus(
      String name, BusType type, boolean isSource, boolean isArray, List<List<Signal>> elements)
      implements Symbol {
    /** Returns every signal, in the order of the bits of a wire that holds them all. */
    List<Signal> signals() {
      return elements.stream().flatMap(List::stream).toList();
    }
  }

  /** Elements of a BUS array: the one that a value selects, or without an index all of them. */
  record BusChoice(Bus bus, @Nullable Expr index) implements Symbol {}

  /** An instance or an array of them, with the ports of each by name. */
  record Instances(
      Item.New item, Elaborated module, List<Map<String, Symbol>> elements, boolean isArray)
      implements Symbol {}
}
