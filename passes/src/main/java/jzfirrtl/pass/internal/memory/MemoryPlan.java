package jzfirrtl.pass.internal.memory;

import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Memory;

/**
 * What is decided about one memory before it is rewritten.
 *
 * @param style never {@link Style#AUTO}
 * @param annotations those on the memory as a whole, apart from its contents
 * @param registersData whether a read is delayed after the array, and not before it
 * @param holdsReads whether the last enabled read goes on while the enable is low
 * @param clockPorts for each port, the first port that has the same clock
 * @param macroPorts none unless the style is {@link Style#BLACKBOX}
 */
record MemoryPlan(
    Memory memory,
    Style style,
    Lanes lanes,
    Contents contents,
    List<Annotation> annotations,
    boolean registersData,
    boolean holdsReads,
    List<Integer> clockPorts,
    List<MacroPort> macroPorts) {

  String name() {
    return memory.decl().name();
  }

  /** Returns whether nothing can ever be stored, so that every read gives 0. */
  boolean isEmpty() {
    if (lanes.wordWidth() == 0) {
      return true;
    }
    for (Memory.Port port : memory.ports()) {
      if (port.kind() != Memory.PortKind.READER) {
        return false;
      }
    }
    for (Annotation annotation : annotations) {
      if (annotation.is(Annotations.DONT_TOUCH)) {
        return false;
      }
    }
    return contents.annotation() == null;
  }
}
