package jzfirrtl.pass.internal.memory;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;

/**
 * Finds each reader and writer that share a clock and are never enabled together, so that one port
 * of a macro can serve both. A single-port macro is far smaller than one with two ports.
 */
final class PortPairs {
  private final ValueNumbers values;

  /** The number of each value that is 1 while the port is enabled; negated for one that is 0. */
  private final Set<Integer> facts = new HashSet<>();

  private final Set<Expr> followed = Collections.newSetFromMap(new IdentityHashMap<>());

  private PortPairs(Ref port, ValueNumbers values) {
    this.values = values;
    learn(port.field("en"), true);
  }

  /** Returns the index of the writer that each paired reader shares a port with, by its index. */
  static Map<Integer, Integer> find(Memory memory, ValueNumbers values) {
    Map<Integer, Integer> writerByReader = new HashMap<>();
    for (int reader = 0; reader < memory.ports().size(); reader++) {
      for (int writer = 0; writer < memory.ports().size(); writer++) {
        if (memory.ports().get(reader).kind() == Memory.PortKind.READER
            && memory.ports().get(writer).kind() == Memory.PortKind.WRITER
            && !writerByReader.containsKey(reader)
            && !writerByReader.containsValue(writer)
            && takeTurns(memory.decl().field(reader), memory.decl().field(writer), values)) {
          writerByReader.put(reader, writer);
        }
      }
    }
    return writerByReader;
  }

  private static boolean takeTurns(Ref reader, Ref writer, ValueNumbers values) {
    if (values.of(reader.field("clk")) != values.of(writer.field("clk"))) {
      return false;
    }
    Set<Integer> whileWriting = new PortPairs(writer, values).facts;
    return new PortPairs(reader, values)
        .facts.stream().anyMatch(fact -> whileWriting.contains(-fact));
  }

  /** Notes that a value of one bit is as given, and what follows from that. */
  private void learn(Expr value, boolean truth) {
    if (value.width() != 1 || !followed.add(value)) {
      return;
    }
    facts.add(truth ? values.of(value) : -values.of(value));
    Expr driver = value instanceof Ref ref ? values.driverOf(ref) : null;
    if (driver != null) {
      learn(driver, truth);
    } else if (value instanceof Prim prim) {
      learnOfOperands(prim, truth);
    }
  }

  private void learnOfOperands(Prim prim, boolean truth) {
    Op op = prim.op();
    if (op == (truth ? Op.AND : Op.OR)) {
      learn(prim.first(), truth);
      learn(prim.second(), truth);
    } else if (op == Op.NOT || (op == Op.EQ && isLiteral(prim.second(), false))) {
      learn(prim.first(), !truth);
    } else if (op == Op.BITS || op == Op.AS_UINT) {
      learn(prim.first(), truth);
    } else if (op == Op.MUX && isLiteral(prim.third(), !truth)) {
      learn(prim.first(), true);
      learn(prim.second(), truth);
    } else if (op == Op.MUX && isLiteral(prim.second(), !truth)) {
      learn(prim.first(), false);
      learn(prim.third(), truth);
    }
  }

  private static boolean isLiteral(Expr value, boolean truth) {
    return value instanceof Literal literal && literal.isZero() != truth;
  }
}
