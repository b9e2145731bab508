package jzfirrtl.builder;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Memory;

/** The bits of a memory's words that are always written together, as one memory of the IR. */
final class MemoryLane {
  private final Scope scope;
  private final String name;
  private final int offset;
  private final Shape shape;
  private final int depth;
  private final Location location;

  /** What drives the fields of each port. */
  private final Map<Memory.Port, Map<String, Value>> ports = new LinkedHashMap<>();

  private final Map<Memory.Port, Signal> results = new LinkedHashMap<>();

  MemoryLane(Scope scope, String name, int offset, int width, int depth, Location location) {
    this.scope = scope;
    this.name = name;
    this.offset = offset;
    this.shape = Shape.unsigned(width);
    this.depth = depth;
    this.location = location;
  }

  /** Adds a combinational read, and returns its data. */
  Value read(Value address) {
    Memory.Port port = new Memory.Port("r" + results.size(), Memory.PortKind.READER);
    Signal result = Signal.of("_" + name + "_" + port.name(), shape).at(location);
    scope.netlist().claim(result, scope.unit(), null, location);
    ports.put(port, fields(address, Const.of(1), Const.of(0)));
    results.put(port, result);
    return result;
  }

  void write(ClockDomain domain, Value enable, Value address, Value word) {
    Map<String, Value> fields = fields(address, enable, domain.edge());
    fields.put("data", word.bitSelect(offset, shape.width()));
    fields.put("mask", Const.of(1));
    ports.put(
        new Memory.Port("w" + (ports.size() - results.size()), Memory.PortKind.WRITER), fields);
  }

  private static Map<String, Value> fields(Value address, Value enable, Value clock) {
    Map<String, Value> fields = new LinkedHashMap<>();
    fields.put("addr", address);
    fields.put("en", enable);
    fields.put("clk", clock);
    return fields;
  }

  /** Adds the memory to the design, given the first of its whole words. */
  void finish(List<BigInteger> contents) {
    List<Value> reads = new ArrayList<>();
    ports.values().forEach(fields -> reads.addAll(fields.values()));
    scope.later(reads, lowering -> emit(lowering, contents));
  }

  private void emit(Lowering lowering, List<BigInteger> contents) {
    Body body = lowering.body();
    List<Memory.Port> list = List.copyOf(ports.keySet());
    Decl decl =
        body.declare(Decl.Kind.MEMORY, name, Memory.typeOf(shape.type(), depth, list), location);
    body.emit(new Memory(decl, shape.type(), depth, list, 0, 1, Memory.ReadUnderWrite.UNDEFINED));
    body.annotate(initialContents(decl, contents));
    ports.forEach(
        (port, fields) ->
            fields.forEach(
                (field, value) ->
                    lowering.connect(decl.field(port.name()).field(field), value, location)));
    results.forEach(
        (port, result) ->
            lowering.drive(result, Value.of(decl.field(port.name()).field("data")), location));
  }

  private Annotation initialContents(Decl memory, List<BigInteger> contents) {
    if (contents.isEmpty()) {
      return new Annotation(Annotations.MEMORY_FILL, Map.of("value", BigInteger.ZERO), memory);
    }
    List<BigInteger> words = new ArrayList<>(Collections.nCopies(depth, BigInteger.ZERO));
    for (int i = 0; i < contents.size(); i++) {
      words.set(i, Const.of(contents.get(i).shiftRight(offset), shape).value());
    }
    return new Annotation(Annotations.MEMORY_WORDS, Map.of("values", words), memory);
  }
}
