package jzfirrtl.pass.internal.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Memory;

/**
 * One port of a macro, and the indices of the memory's ports that it reads and writes for. They are
 * the same for a readwriter, and {@link #NONE} for what the port does not do.
 */
record MacroPort(int reader, int writer) {
  static final int NONE = -1;

  /** Returns the ports that a macro needs for a memory, in the memory's order. */
  static List<MacroPort> of(Memory memory, ValueNumbers values) {
    Map<Integer, Integer> writerByReader = PortPairs.find(memory, values);
    List<MacroPort> ports = new ArrayList<>();
    for (int i = 0; i < memory.ports().size(); i++) {
      Memory.PortKind kind = memory.ports().get(i).kind();
      if (kind == Memory.PortKind.READER) {
        ports.add(new MacroPort(i, writerByReader.getOrDefault(i, NONE)));
      } else if (!writerByReader.containsValue(i)) {
        ports.add(new MacroPort(kind == Memory.PortKind.WRITER ? NONE : i, i));
      }
    }
    return ports;
  }

  Memory.PortKind kind() {
    if (reader == NONE) {
      return Memory.PortKind.WRITER;
    }
    return writer == NONE ? Memory.PortKind.READER : Memory.PortKind.READWRITER;
  }
}
