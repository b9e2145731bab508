package jzfirrtl.jz.internal.lower;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Ref;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Child;
import jzfirrtl.jz.internal.netlist.Drive;
import jzfirrtl.jz.internal.netlist.Net;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Pair;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;
import org.jspecify.annotations.Nullable;

/** Declares the ports of one module and its instances, and connects what leaves through them. */
final class Ports {
  private final Lowering lowering;
  private final Netlist netlist;
  private final Body body;
  private final Expressions expressions;

  /** The port of the IR that each signal is. */
  private final Map<Signal, Ref> references = new LinkedHashMap<>();

  private final Map<Signal, Decl> buffers = new LinkedHashMap<>();

  Ports(Lowering lowering, Netlist netlist, Body body, Expressions expressions) {
    this.lowering = lowering;
    this.netlist = netlist;
    this.body = body;
    this.expressions = expressions;
  }

  void declare() {
    for (Signal port : netlist.ports()) {
      Pair pair = netlist.pairs().get(port);
      if (pair != null) {
        declarePair(port, pair);
      } else {
        Decl.Kind kind =
            port.is(Signal.Kind.OUTPUT) || port.isPad() ? Decl.Kind.OUTPUT : Decl.Kind.INPUT;
        bind(
            port,
            body.port(
                kind,
                port.name(),
                port.isPad() ? GroundType.analog(port.width()) : port.value().type(),
                port.at()));
      }
    }
    for (Child child : netlist.children()) {
      Decl instance = body.instance(child.name(), lowering.module(child.module()), child.at());
      int index = 0;
      for (Signal signal : child.ports().values()) {
        bind(signal, instance.field(index++));
      }
    }
  }

  private void bind(Signal signal, Ref reference) {
    references.put(signal, reference);
    expressions.bind(signal, signal.isPad() ? Intrinsics.sense(reference) : reference);
  }

  private void declarePair(Signal pin, Pair pair) {
    Decl buffer =
        body.instance(pin.name() + "_buffer", lowering.buffer(pin, pair.ratio()), pin.at());
    buffers.put(pin, buffer);
    for (String leg : List.of("p", "n")) {
      Decl port = PairBuffers.leg(body, pin.name() + "_" + leg, pin, pin.width() / pair.ratio());
      switch (pin.kind()) {
        case INPUT -> body.connect(buffer.field(leg), port, pin.at());
        case OUTPUT -> body.connect(port, buffer.field(leg), pin.at());
        default -> body.add(new Attach(pin.at(), List.of(port, buffer.field(leg))));
      }
    }
    if (pin.is(Signal.Kind.OUTPUT)) {
      references.put(pin, buffer.field("d"));
    } else {
      expressions.bind(pin, buffer.field("q"));
    }
  }

  /** Returns the port that can hold a net without a wire beside it, if there is one. */
  @Nullable Ref holderOf(Net net) {
    Signal signal = net.first().signal();
    boolean isAlone =
        net.members().size() == 1
            && net.width() == signal.width()
            && !signal.isPad()
            && signal.reads().isEmpty();
    return isAlone
            && (signal.is(Signal.Kind.CHILD_INPUT)
                || (signal.is(Signal.Kind.OUTPUT) && !buffers.containsKey(signal)))
        ? references.get(signal)
        : null;
  }

  void connect() {
    references.forEach(
        (signal, reference) -> {
          boolean isSink =
              signal.is(Signal.Kind.OUTPUT)
                  || signal.is(Signal.Kind.CHILD_INPUT)
                  || signal.is(Signal.Kind.CHILD_INOUT);
          if (signal.isPad()) {
            connectPad(signal, reference);
          } else if (isSink && holderOf(signal.nets().iterator().next()) == null) {
            body.connect(
                reference,
                expressions.of(signal.whole()),
                signal.writes().isEmpty() ? signal.at() : signal.writes().get(0).at());
          }
        });
    buffers.forEach(this::connectPair);
  }

  private void connectPad(Signal pad, Ref reference) {
    Drive drive = Objects.requireNonNull(netlist.padDrives().get(pad));
    if (!drive.isNeverOn()) {
      body.add(
          Intrinsics.drive(
              Body.located(pad.at()),
              reference,
              expressions.of(drive.enable()),
              expressions.of(drive.bits())));
    }
    Slice outside = pad.nets().iterator().next().outside();
    if (outside != null && outside.signal() != pad && !pad.is(Signal.Kind.OUTPUT)) {
      body.add(
          new Attach(
              Body.located(pad.at()),
              List.of(Objects.requireNonNull(references.get(outside.signal())), reference)));
    }
  }

  private void connectPair(Signal pin, Decl buffer) {
    Pair pair = Objects.requireNonNull(netlist.pairs().get(pin));
    for (int i = 0; i < PairBuffers.CONTROLS.size(); i++) {
      Expr control = expressions.of(pair.controls().get(i));
      // The source names the signal that ends the reset: a PLL's lock.
      String name = PairBuffers.CONTROLS.get(i);
      body.connect(
          buffer.field(name), name.equals("reset") ? Bits.not(control) : control, pin.at());
    }
    Drive drive = netlist.padDrives().get(pin);
    if (drive != null) {
      Expr mask = body.shared(expressions.of(drive.mask()));
      List<Expr> lanes = new ArrayList<>();
      for (int low = 0; low < pin.width(); low += pair.ratio()) {
        lanes.add(Bits.bit(mask, low));
      }
      body.connect(buffer.field("d"), expressions.of(drive.bits()), pin.at());
      body.connect(buffer.field("oe"), Bits.concat(lanes), pin.at());
    }
  }
}
