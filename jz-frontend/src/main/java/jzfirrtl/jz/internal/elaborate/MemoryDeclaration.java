package jzfirrtl.jz.internal.elaborate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import jzfirrtl.diagnostic.Rule;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Ram;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.rule.Limits;
import jzfirrtl.jz.internal.rule.MemoryRule;
import jzfirrtl.jz.internal.rule.Reporter;
import jzfirrtl.jz.internal.syntax.Direction;
import jzfirrtl.jz.internal.syntax.Expression;
import jzfirrtl.jz.internal.syntax.Item;
import jzfirrtl.jz.internal.syntax.Setting;

/** Elaborates one entry of MEM. */
final class MemoryDeclaration {
  /** Up to this depth a memory without a type is left to synthesis. */
  private static final int SMALL_DEPTH = 16;

  private final Scope scope;
  private final Reporter reporter;
  private final Item.MemoryEntry entry;

  MemoryDeclaration(Scope scope, Item.MemoryEntry entry) {
    this.scope = scope;
    this.reporter = scope.reporter;
    this.entry = entry;
  }

  Symbol declare() {
    String type = type();
    int width =
        scope.constants.width(
            entry.width(),
            MemoryRule.MEM_UNDEFINED_CONST_IN_WIDTH,
            MemoryRule.MEM_INVALID_WORD_WIDTH);
    long depth =
        scope.constants.positive(
            entry.depth(),
            MemoryRule.MEM_UNDEFINED_CONST_IN_WIDTH,
            MemoryRule.MEM_INVALID_DEPTH,
            Limits.DEPTH);
    List<Ram.Access> ports = ports(width, Bits.indexWidth(depth));
    boolean isClocked = ports.stream().noneMatch(port -> port.kind() == Ram.Kind.ASYNC_READ);
    if (type.equals("block") && !isClocked) {
      reporter.report(MemoryRule.MEM_TYPE_BLOCK_WITH_ASYNC_OUT, entry.at());
    }
    long writers =
        ports.stream()
            .filter(port -> port.kind() == Ram.Kind.WRITE || port.kind() == Ram.Kind.READ_WRITE)
            .count();
    // Synthesis gives up on a block RAM that it cannot build, so only the sure cases are forced.
    String style =
        type.isEmpty() && isClocked && depth > SMALL_DEPTH && writers <= 1 ? "block" : type;
    List<BigInteger> words = reporter.result(() -> contents(width, depth)).orElse(List.of());
    Ram ram =
        new Ram(entry.name(), width, depth, style, words, entry.file() == null, ports, entry.at());
    scope.netlist.rams().add(ram);
    return new Symbol.Storage(ram);
  }

  private String type() {
    String type = "";
    for (Setting attribute : entry.attributes()) {
      if (attribute.name().equalsIgnoreCase("type")
          && (attribute.word().equals("BLOCK") || attribute.word().equals("DISTRIBUTED"))) {
        type = attribute.word().toLowerCase(Locale.ROOT);
      } else {
        reporter.report(MemoryRule.MEM_TYPE_INVALID, attribute.at());
      }
    }
    return type;
  }

  private List<BigInteger> contents(int width, long depth) {
    Expression file = entry.file();
    if (file != null) {
      return scope.design.memories.load(
          scope.netlist.syntax().source(), scope.constants.text(file), width, depth, file.at());
    }
    Expression fill = entry.fill();
    Expr value = fill == null ? null : scope.values.driving(fill, width);
    if (value != null
        && (scope.netlist.contains(value, Signal.Kind.UNKNOWN)
            || scope.netlist.contains(value, Signal.Kind.RELEASED))) {
      throw scope.refuse(MemoryRule.MEM_INIT_CONTAINS_X, entry.at());
    }
    if (!(value instanceof Literal literal)) {
      throw scope.refuse(MemoryRule.MEM_MISSING_INIT, entry.at(), entry.name());
    }
    // Only the bits of the value count, so 32'h0 suits a word of any width.
    if (literal.value().bitLength() > width) {
      throw scope.refuse(
          MemoryRule.MEM_INIT_LITERAL_OVERFLOW, entry.at(), literal.value().bitLength(), width);
    }
    return List.of(literal.value());
  }

  private List<Ram.Access> ports(int width, int addressWidth) {
    List<Ram.Access> ports = new ArrayList<>();
    Set<String> names = new HashSet<>();
    int readWriters = 0;
    for (Item.MemoryPortEntry port : entry.ports()) {
      readWriters += port.direction() == Direction.INOUT ? 1 : 0;
      if (scope.item(port.name()) != null) {
        reporter.report(MemoryRule.MEM_PORT_NAME_CONFLICT_MODULE_ID, port.at(), port.name());
      }
      if (!names.add(port.name())) {
        reporter.report(MemoryRule.MEM_DUP_PORT_NAME, port.at(), port.name());
        continue;
      }
      String stem = entry.name() + "_" + port.name();
      ports.add(
          new Ram.Access(
              port.name(),
              kind(port),
              mode(port),
              scope.declare(Signal.Kind.MEMORY_INPUT, stem + "_addr", addressWidth, port.at()),
              scope.declare(Signal.Kind.MEMORY_INPUT, stem + "_wdata", width, port.at()),
              scope.declare(Signal.Kind.MEMORY_OUTPUT, stem + "_data", width, port.at()),
              new ArrayList<>(),
              port.at()));
    }
    if (ports.isEmpty()) {
      reporter.report(MemoryRule.MEM_EMPTY_PORT_LIST, entry.at(), entry.name());
    } else if (readWriters > 0 && readWriters < entry.ports().size()) {
      reporter.report(MemoryRule.MEM_INOUT_MIXED_WITH_IN_OUT, entry.at());
    }
    return ports;
  }

  private Ram.Kind kind(Item.MemoryPortEntry port) {
    if (port.direction() != Direction.OUT) {
      return port.direction() == Direction.IN ? Ram.Kind.WRITE : Ram.Kind.READ_WRITE;
    }
    boolean isClocked = port.words().equals(List.of("SYNC"));
    if (!(isClocked || port.words().isEmpty() || port.words().equals(List.of("ASYNC")))
        || !port.attributes().isEmpty()) {
      reporter.report(MemoryRule.MEM_INVALID_PORT_TYPE, port.at());
    }
    return isClocked ? Ram.Kind.SYNC_READ : Ram.Kind.ASYNC_READ;
  }

  private Ram.WriteMode mode(Item.MemoryPortEntry port) {
    List<String> words = new ArrayList<>(port.words());
    for (Setting attribute : port.attributes()) {
      words.add(attribute.name().equalsIgnoreCase("WRITE_MODE") ? attribute.word() : "");
    }
    if (port.direction() == Direction.OUT || words.isEmpty()) {
      return Ram.WriteMode.WRITE_FIRST;
    }
    for (Ram.WriteMode mode : Ram.WriteMode.values()) {
      if (words.equals(List.of(mode.name()))) {
        return mode;
      }
    }
    Rule rule = MemoryRule.MEM_INVALID_WRITE_MODE;
    if (port.words().contains("ASYNC") || port.words().contains("SYNC")) {
      rule =
          port.direction() == Direction.IN
              ? MemoryRule.MEM_INVALID_PORT_TYPE
              : MemoryRule.MEM_INOUT_ASYNC;
    }
    reporter.report(rule, port.at());
    return Ram.WriteMode.WRITE_FIRST;
  }
}
