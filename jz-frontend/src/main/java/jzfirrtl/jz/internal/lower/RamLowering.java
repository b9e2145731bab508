package jzfirrtl.jz.internal.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Namespace;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Domain;
import jzfirrtl.jz.internal.netlist.Drive;
import jzfirrtl.jz.internal.netlist.Ram;
import jzfirrtl.jz.internal.netlist.Signal;

/**
 * Lowers a MEM to a memory of the IR. That has one rule for all collisions, while here each writer
 * has its own mode; so the memory reads at once, and each clocked port loads a register in the form
 * from which synthesis infers that mode of a block RAM.
 */
final class RamLowering {
  /** A clocked port's signals. */
  private record Request(Ram.Access port, Domain domain, Expr address, Expr writes, Expr data) {}

  private final Ram ram;
  private final Body body;
  private final Expressions expressions;
  private final Clocks clocks;
  private final List<Memory.Port> ports = new ArrayList<>();
  private final Namespace names = new Namespace();
  private int connected;

  RamLowering(Ram ram, Body body, Expressions expressions, Clocks clocks) {
    this.ram = ram;
    this.body = body;
    this.expressions = expressions;
    this.clocks = clocks;
  }

  void lower() {
    List<Ram.Lookup> lookups = new ArrayList<>();
    List<Request> readers = new ArrayList<>();
    List<Request> writers = new ArrayList<>();
    for (Ram.Access port : ram.ports()) {
      lookups.addAll(port.lookups());
      port.lookups().forEach(lookup -> addPort(port.name(), Memory.PortKind.READER));
      Request request = port.address().writes().isEmpty() ? null : request(port);
      if (request != null && port.kind() != Ram.Kind.WRITE) {
        readers.add(request);
      } else {
        deliver(port.read(), Bits.zero(ram.width()));
      }
      if (request != null && !port.written().writes().isEmpty()) {
        writers.add(request);
      }
    }
    readers.forEach(reader -> addPort(reader.port().name(), Memory.PortKind.READER));
    writers.forEach(writer -> addPort(writer.port().name(), Memory.PortKind.WRITER));
    if (ports.isEmpty()) {
      return;
    }
    Decl memory = declare();
    for (Ram.Lookup lookup : lookups) {
      deliver(
          lookup.word(),
          connect(
                  memory,
                  expressions.of(lookup.address()),
                  Literal.TRUE,
                  Exprs.zero(GroundType.CLOCK))
              .field("data"));
    }
    for (Request reader : readers) {
      read(
          reader,
          connect(memory, reader.address(), Literal.TRUE, clockOf(reader)).field("data"),
          writers);
    }
    for (Request writer : writers) {
      Ref port = connect(memory, writer.address(), writer.writes(), clockOf(writer));
      body.connect(port.field("data"), writer.data(), writer.port().written().writes().get(0).at());
      body.connect(port.field("mask"), Literal.TRUE, ram.at());
    }
  }

  private void addPort(String name, Memory.PortKind kind) {
    ports.add(new Memory.Port(names.fresh(name), kind));
  }

  private Decl declare() {
    Type word = GroundType.uint(ram.width());
    Decl memory =
        body.declare(
            Decl.Kind.MEMORY, ram.name(), Memory.typeOf(word, ram.depth(), ports), ram.at());
    body.add(new Memory(memory, word, ram.depth(), ports, 0, 1, Memory.ReadUnderWrite.UNDEFINED));
    if (ram.isFilled() || ram.words().isEmpty()) {
      body.annotate(
          new Annotation(
              Annotations.MEMORY_FILL,
              Map.of("value", ram.isFilled() ? ram.words().get(0) : BigInteger.ZERO),
              memory));
    } else {
      body.annotate(
          new Annotation(Annotations.MEMORY_WORDS, Map.of("values", ram.words()), memory));
    }
    if (!ram.style().isEmpty()) {
      body.annotate(Annotations.passOption("lower-memories", "style", ram.style(), memory));
    }
    return memory;
  }

  /** Connects the next port of the memory, and returns it. */
  private Ref connect(Decl memory, Expr address, Expr enable, Expr clock) {
    Ref port = memory.field(connected++);
    body.connect(port.field("addr"), Exprs.resize(address, port.field("addr").width()), ram.at());
    body.connect(port.field("en"), enable, ram.at());
    body.connect(port.field("clk"), clock, ram.at());
    return port;
  }

  private Expr clockOf(Request request) {
    return clocks.clock(request.domain().clock());
  }

  private Request request(Ram.Access port) {
    Domain domain = Objects.requireNonNull(port.address().writes().get(0).domain());
    Drive given = driveOf(port.address());
    Expr address = body.shared(expressions.of(given.bits()));
    if (!given.isAlwaysOn() && port.kind() != Ram.Kind.WRITE) {
      // On a path that gives no address, the port stays at the last one.
      Decl last =
          body.register(
              port.address().name() + "_last",
              ram.addressWidth(),
              clocks.clock(domain.clock()),
              port.at());
      address =
          body.node(
              port.address().name(),
              Bits.mux(expressions.of(given.enable()), address, last),
              port.at());
      body.load(last, Literal.TRUE, address);
    }
    Drive data = driveOf(port.written());
    Expr writes =
        data.isNeverOn()
            ? Literal.FALSE
            : Bits.and(expressions.of(data.enable()), Bits.not(clocks.isInReset(domain)));
    return new Request(
        port, domain, address, body.shared(writes), body.shared(expressions.of(data.bits())));
  }

  private static Drive driveOf(Signal input) {
    return input.nets().iterator().next().drive();
  }

  private void read(Request reader, Expr stored, List<Request> writers) {
    Expr word = stored;
    Expr holds = Literal.FALSE;
    for (Request writer : writers) {
      // A write mode governs the port itself if it is INOUT, and else the readers on its clock.
      boolean isGoverned =
          writer == reader
              || (writer.port().kind() == Ram.Kind.WRITE
                  && writer.domain().equals(reader.domain()));
      if (!isGoverned) {
        continue;
      }
      Expr collides =
          writer == reader
              ? writer.writes()
              : Bits.and(writer.writes(), Bits.of(Op.EQ, writer.address(), reader.address()));
      switch (writer.port().mode()) {
        case WRITE_FIRST -> word = Bits.mux(collides, writer.data(), word);
        case NO_CHANGE -> holds = Bits.or(holds, collides);
        case READ_FIRST -> word = word == stored ? word : Bits.mux(collides, stored, word);
      }
    }
    Signal output = reader.port().read();
    Decl register = body.register(output.name(), ram.width(), clockOf(reader), output.at());
    body.load(register, Bits.not(holds), word);
    deliver(output, register);
  }

  private void deliver(Signal output, Expr value) {
    body.connect((Ref) expressions.source(output), value, output.at());
  }
}
