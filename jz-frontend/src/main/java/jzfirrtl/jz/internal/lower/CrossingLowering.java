package jzfirrtl.jz.internal.lower;

import java.util.Map;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Ref;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Crossing;

/** Builds the circuit of one CDC entry. Its registers power up at zero and have no reset. */
final class CrossingLowering {
  private final Crossing crossing;
  private final Body body;
  private final Expressions expressions;
  private final Expr sourceClock;
  private final Expr clock;
  private final Expr source;

  CrossingLowering(Crossing crossing, Body body, Expressions expressions, Clocks clocks) {
    this.crossing = crossing;
    this.body = body;
    this.expressions = expressions;
    this.sourceClock = clocks.clock(crossing.sourceClock());
    this.clock = clocks.clock(crossing.clock());
    this.source = expressions.source(crossing.source());
  }

  void lower() {
    Expr view =
        switch (crossing.kind()) {
          case RAW -> source;
          case BIT, BUS -> synchronised("stage", source, clock);
          case PULSE -> pulse();
          case HANDSHAKE, MCP -> handshake();
          case FIFO -> fifo();
        };
    body.connect((Ref) expressions.source(crossing.view()), view, crossing.view().at());
  }

  private Decl register(String role, int width, Expr on) {
    return body.register(crossing.view().name() + "_" + role, width, on, crossing.view().at());
  }

  private Decl delayed(String role, Expr value, Expr on) {
    Decl register = register(role, value.width(), on);
    body.load(register, Literal.TRUE, value);
    return register;
  }

  private Expr synchronised(String role, Expr value, Expr on) {
    Expr last = value;
    for (int stage = 0; stage < crossing.stages(); stage++) {
      Decl register = delayed(role + stage, last, on);
      // This keeps the stages close together, and out of shift-register cells.
      body.annotate(
          new Annotation(
              Annotations.ATTRIBUTE, Map.of("description", "ASYNC_REG = \"TRUE\""), register));
      last = register;
    }
    return last;
  }

  /**
   * Each source cycle with the bit high flips a toggle, and each flip that arrives is one pulse.
   */
  private Expr pulse() {
    Decl toggle = register("toggle", 1, sourceClock);
    body.load(toggle, source, Bits.not(toggle));
    Expr arrived = synchronised("stage", toggle, clock);
    return Bits.of(Op.XOR, arrived, delayed("seen", arrived, clock));
  }

  /** The source holds a word and flips the request; the far side takes it and answers likewise. */
  private Expr handshake() {
    Decl held = register("held", source.width(), sourceClock);
    Decl request = register("request", 1, sourceClock);
    Decl taken = register("taken", source.width(), clock);
    Expr requested = synchronised("request", request, clock);
    Decl answer = delayed("answer", requested, clock);
    Expr sends =
        body.shared(
            Bits.and(
                Bits.of(Op.EQ, request, synchronised("answer", answer, sourceClock)),
                Bits.of(Op.NEQ, source, held)));
    body.load(held, sends, source);
    body.load(request, sends, Bits.not(request));
    body.load(taken, Bits.of(Op.NEQ, requested, answer), held);
    return taken;
  }

  /**
   * Queues each change of the source. The queue is deep enough for a round trip of the pointers.
   */
  private Expr fifo() {
    int addressWidth = Math.min(Bits.indexWidth(2L * crossing.stages() + 4), 5);
    Decl writes = register("writes", addressWidth + 1, sourceClock);
    Decl reads = register("reads", addressWidth + 1, clock);
    Decl grayWrites = register("writes_gray", addressWidth + 1, sourceClock);
    Decl grayReads = register("reads_gray", addressWidth + 1, clock);
    Decl queued = register("queued", source.width(), sourceClock);
    // In Gray code, a pointer that is a whole lap ahead differs in its two highest bits.
    Expr lapAhead =
        Bits.of(
            Op.XOR,
            synchronised("reads_gray", grayReads, sourceClock),
            Literal.uint(addressWidth + 1, 3L << (addressWidth - 1)));
    Expr pushes =
        body.shared(
            Bits.and(Bits.of(Op.NEQ, grayWrites, lapAhead), Bits.of(Op.NEQ, source, queued)));
    Expr pops =
        body.shared(Bits.of(Op.NEQ, grayReads, synchronised("writes_gray", grayWrites, clock)));
    advance(writes, grayWrites, pushes);
    advance(reads, grayReads, pops);
    body.load(queued, pushes, source);
    Expr oldest = Bits.zero(source.width());
    for (int slot = 0; slot < 1 << addressWidth; slot++) {
      Literal address = Literal.uint(addressWidth, slot);
      Decl word = register("word" + slot, source.width(), sourceClock);
      body.load(
          word,
          Bits.and(pushes, Bits.of(Op.EQ, Bits.slice(writes, 0, addressWidth), address)),
          source);
      oldest =
          slot == 0
              ? word
              : Bits.mux(Bits.of(Op.EQ, Bits.slice(reads, 0, addressWidth), address), word, oldest);
    }
    Decl taken = register("taken", source.width(), clock);
    body.load(taken, pops, oldest);
    return taken;
  }

  private void advance(Decl pointer, Decl gray, Expr condition) {
    int width = pointer.width();
    Expr next = body.shared(Bits.wrapping(Op.ADD, pointer, Literal.uint(width, 1)));
    body.load(pointer, condition, next);
    body.load(
        gray, condition, Bits.of(Op.XOR, next, Bits.resize(Bits.slice(next, 1, width - 1), width)));
  }
}
