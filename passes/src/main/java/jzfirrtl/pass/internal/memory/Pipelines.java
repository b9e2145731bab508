package jzfirrtl.pass.internal.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;

/** Gives the ports of a memory their latencies, around words that have none to speak of. */
final class Pipelines {
  private Pipelines() {}

  static void build(MemoryPlan plan, List<PortSignals> ports, Logic logic) {
    List<Storage.Write> writes = new ArrayList<>();
    for (int i = 0; i < ports.size(); i++) {
      if (ports.get(i).writes()) {
        // Writes keep their order only in one always block, which needs one name for the clock.
        Expr clock = ports.get(plan.clockPorts().get(i)).signal("clk");
        writes.add(delayedWrite(plan, ports.get(i), clock, logic));
      }
    }
    Expr writeClock = writes.isEmpty() ? Exprs.zero(GroundType.CLOCK) : writes.get(0).clock();
    Storage storage =
        plan.style() == Style.REGISTERS
            ? new RegisterStorage(plan, writeClock, logic)
            : new ArrayStorage(plan, logic);
    storage.write(writes);
    for (PortSignals port : ports) {
      if (port.reads()) {
        port.deliver(delayedRead(plan, port, storage, logic));
      }
    }
  }

  private static List<Expr> delayedRead(
      MemoryPlan plan, PortSignals port, Storage storage, Logic logic) {
    String stem = plan.name() + "_" + port.name + (port.writes() ? "_r" : "_");
    int cycles = plan.memory().readLatency();
    Expr clock = port.signal("clk");
    Expr address = port.signal("addr");
    Expr enable = logic.shared(port.readEnable());
    if (!plan.registersData()) {
      Expr late = logic.delayed(stem + "addr", address, cycles, clock, enable);
      Expr lateEnable =
          plan.holdsReads()
              ? Literal.TRUE
              : logic.delayed(stem + "en", enable, cycles, clock, Literal.TRUE);
      return storage.read(port.name, clock, lateEnable, late);
    }
    List<Expr> word =
        storage.read(port.name, clock, plan.holdsReads() ? Literal.TRUE : enable, address);
    Expr loads = plan.holdsReads() ? enable : Literal.TRUE;
    List<Expr> late = new ArrayList<>();
    for (int lane = 0; lane < word.size(); lane++) {
      String name = stem + "data" + plan.lanes().suffix(lane);
      late.add(logic.delayed(name, word.get(lane), cycles, clock, loads));
    }
    return late;
  }

  private static Storage.Write delayedWrite(
      MemoryPlan plan, PortSignals port, Expr clock, Logic logic) {
    String stem = plan.name() + "_" + port.name + (port.reads() ? "_w" : "_");
    int cycles = plan.memory().writeLatency() - 1;
    BiFunction<String, Expr, Expr> late =
        (name, value) ->
            logic.shared(logic.delayed(stem + name, value, cycles, clock, Literal.TRUE));
    Expr enable = late.apply("en", port.writeEnable());
    Expr address = late.apply("addr", port.signal("addr"));
    List<Expr> word = port.writeData();
    List<Expr> data = new ArrayList<>();
    List<Expr> mask = new ArrayList<>();
    for (int lane = 0; lane < word.size(); lane++) {
      data.add(late.apply("data" + plan.lanes().suffix(lane), word.get(lane)));
      mask.add(late.apply("mask" + plan.lanes().suffix(lane), port.mask(lane)));
    }
    return new Storage.Write(port.name, clock, enable, address, data, mask);
  }
}
