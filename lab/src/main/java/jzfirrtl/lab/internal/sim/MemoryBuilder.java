package jzfirrtl.lab.internal.sim;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.SubField;

/** Builds a memory of any latency from banks and registers, as the specification describes it. */
final class MemoryBuilder {
  /** A write as it reaches the banks, with an enable for each leaf. */
  private record Write(Cell clock, Cell enable, Bits address, List<Cell> enables) {}

  private final Design design;
  private final Values values;
  private final Memory memory;
  private final String key;
  private final boolean tracksUnknown;

  /** For each leaf of the data type, a bank for each of its words. */
  private final List<List<Bank>> banks = new ArrayList<>();

  private final List<Write> writes = new ArrayList<>();

  MemoryBuilder(Design design, Values values, Memory memory, String key) {
    this.design = design;
    this.values = values;
    this.memory = memory;
    this.key = key;
    this.tracksUnknown = design.setup.tracksUnknown();
  }

  void build(List<Annotation> annotations) {
    for (int leaf = 0; leaf < memory.dataType().leafCount(); leaf++) {
      int width = memory.dataType().leaf(leaf).type().width();
      List<Bank> columns = new ArrayList<>();
      for (int i = 0; i * Bits.WORD < width; i++) {
        columns.add(new Bank(key + "[]", Bits.wordWidth(width, i), memory.depth()));
      }
      banks.add(columns);
    }
    MemoryContents.load(memory, annotations, banks, design.setup.lenient());
    for (int i = 0; i < memory.ports().size(); i++) {
      Ref port = memory.decl().field(i);
      if (memory.ports().get(i).kind() == Memory.PortKind.WRITER) {
        write(port, bit(port, "en"), port.field("data"), port.field("mask"));
      } else if (memory.ports().get(i).kind() == Memory.PortKind.READWRITER) {
        Cell enable = Cell.and(bit(port, "en"), bit(port, "wmode"));
        write(port, enable, port.field("wdata"), port.field("wmask"));
      }
    }
    for (int i = 0; i < memory.ports().size(); i++) {
      Ref port = memory.decl().field(i);
      if (memory.ports().get(i).kind() == Memory.PortKind.READER) {
        read(port, bit(port, "en"), port.field("data"));
      } else if (memory.ports().get(i).kind() == Memory.PortKind.READWRITER) {
        read(port, Cell.and(bit(port, "en"), Cell.not(bit(port, "wmode"))), port.field("rdata"));
      }
    }
  }

  private Cell bit(Ref port, String field) {
    return values.condition(port.field(field));
  }

  private void write(Ref port, Cell enable, Ref data, Ref mask) {
    int stages = memory.writeLatency() - 1;
    Write write =
        new Write(
            bit(port, "clk"),
            delayed(port, "write", Bits.of(1, enable), stages).low(),
            delayed(port, "write_addr", values.of(port.field("addr"), 0), stages),
            new ArrayList<>());
    for (int leaf = 0; leaf < banks.size(); leaf++) {
      Cell lane =
          Cell.and(write.enable, delayed(port, "mask", values.of(mask, leaf), stages).low());
      Bits value = delayed(port, "write_data", values.of(data, leaf), stages);
      for (int i = 0; tracksUnknown && i < writes.size(); i++) {
        Write other = writes.get(i);
        Cell collides =
            Cell.and(other.enables.get(leaf), Operations.equal(other.address, write.address));
        value = Bits.mux(collides, Bits.unknown(value.width), value);
      }
      write.enables.add(lane);
      for (int i = 0; i < value.words.length; i++) {
        banks
            .get(leaf)
            .get(i)
            .writers
            .add(new Bank.Writer(write.clock, lane, write.address.low(), value.word(i)));
      }
    }
    writes.add(write);
  }

  private void read(Ref port, Cell enable, Ref data) {
    Cell clock = bit(port, "clk");
    Bits requested = values.of(port.field("addr"), 0);
    boolean undefined = memory.readUnderWrite() == Memory.ReadUnderWrite.UNDEFINED;
    Bits address = requested;
    Cell active = enable;
    Cell valid = enable;
    for (int stage = 0; stage < memory.readLatency(); stage++) {
      Cell stillValid = undefined ? Cell.and(valid, Cell.not(isWritten(address))) : valid;
      valid = delayed(port, "valid", Bits.of(1, stillValid), 1).low();
      address = Flop.register(name(port, "addr"), clock, active, address);
      active = delayed(port, "read", Bits.of(1, active), 1).low();
    }
    for (int leaf = 0; leaf < banks.size(); leaf++) {
      Bits value = stored(leaf, address);
      if (memory.readLatency() > 0 && memory.readUnderWrite() != Memory.ReadUnderWrite.NEW) {
        Bits sampled = Flop.register(name(port, "data"), clock, enable, stored(leaf, requested));
        Bits old = delayed(port, "data", sampled, memory.readLatency() - 1);
        if (!undefined) {
          value = old;
        } else if (tracksUnknown) {
          // A write on another clock may have come between two edges of this one.
          value = Bits.mux(Operations.equal(old, value), value, Bits.unknown(value.width));
        }
      }
      values
          .of(data, leaf)
          .bind(tracksUnknown ? Bits.mux(valid, value, Bits.unknown(value.width)) : value);
    }
  }

  private Cell isWritten(Bits address) {
    Cell written = Cell.constant(0);
    for (Write write : writes) {
      written = Cell.or(written, Cell.and(write.enable, Operations.equal(write.address, address)));
    }
    return written;
  }

  private Bits stored(int leaf, Bits address) {
    List<Bank> columns = banks.get(leaf);
    return Bits.of(
        memory.dataType().leaf(leaf).type().width(),
        i ->
            new Cell(Cell.Kind.READ, columns.get(i).width, 0, address.low())
                .holding(columns.get(i)));
  }

  private Bits delayed(Ref port, String what, Bits value, int stages) {
    Bits result = value;
    for (int stage = 0; stage < stages; stage++) {
      result = Flop.register(name(port, what), bit(port, "clk"), Cell.constant(1), result);
    }
    return result;
  }

  private String name(Ref port, String what) {
    return key + '.' + ((SubField) port).name() + '.' + what;
  }
}
