package jzfirrtl.jz.internal.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Type;
import jzfirrtl.jz.internal.netlist.Bits;
import jzfirrtl.jz.internal.netlist.Cycles;
import jzfirrtl.jz.internal.netlist.Domain;
import jzfirrtl.jz.internal.netlist.Drive;
import jzfirrtl.jz.internal.netlist.Net;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.netlist.Slice;

/** Lowers one netlist: first everything is declared, and then everything is connected. */
final class ModuleLowering {
  private final Netlist netlist;
  private final Body body = new Body();
  private final Expressions expressions;
  private final Clocks clocks;
  private final Ports ports;
  private final Map<Net, Ref> holders = new LinkedHashMap<>();
  private final Map<Signal, Decl> storage = new LinkedHashMap<>();

  ModuleLowering(Lowering lowering, Netlist netlist) {
    this.netlist = netlist;
    this.expressions = new Expressions(netlist);
    this.clocks = new Clocks(netlist, body, expressions);
    this.ports = new Ports(lowering, netlist, body, expressions);
  }

  ModuleDef lower(String name) {
    ports.declare();
    netlist.nets().forEach(this::declare);
    netlist.signals().forEach(this::declare);
    unrollCycles();
    holders.forEach(
        (net, holder) -> body.connect(holder, expressions.of(net.value()), placeOf(net)));
    storage.forEach(
        (signal, decl) -> {
          if (signal.is(Signal.Kind.REGISTER)) {
            register(signal, decl);
          } else {
            latch(signal, decl);
          }
        });
    netlist.rams().forEach(ram -> new RamLowering(ram, body, expressions, clocks).lower());
    netlist
        .crossings()
        .forEach(crossing -> new CrossingLowering(crossing, body, expressions, clocks).lower());
    ports.connect();
    nameAliases();
    return body.finish(
        ModuleHeader.of(name, netlist.isRoot(), Body.located(netlist.syntax().at())));
  }

  private static Location placeOf(Net net) {
    return net.drivers().isEmpty() ? net.first().signal().at() : net.drivers().get(0).at();
  }

  private void declare(Net net) {
    if (!net.first().signal().isNet() || net.outside() != null) {
      return;
    }
    Ref holder = ports.holderOf(net);
    if (holder == null) {
      Slice named =
          net.first().signal().is(Signal.Kind.SCRATCH) ? net.first() : net.member(Signal.Kind.WIRE);
      holder =
          body.wire(
              named == null ? "" : nameOf(named),
              GroundType.uint(net.width()),
              (named == null ? net.first() : named).signal().at());
    }
    holders.put(net, holder);
    expressions.bind(net, holder);
  }

  private static String nameOf(Slice slice) {
    String name = slice.signal().name();
    if (slice.width() == slice.signal().width() || name.isEmpty()) {
      return name;
    }
    return name + "_" + (slice.end() - 1) + (slice.width() == 1 ? "" : "_" + slice.low());
  }

  private void declare(Signal signal) {
    Type type = signal.value().type();
    if (signal.is(Signal.Kind.REGISTER) && signal.writes().isEmpty()) {
      expressions.bind(signal, Literal.of(type, resetValue(signal)));
    } else if (signal.is(Signal.Kind.REGISTER) || signal.is(Signal.Kind.LATCH)) {
      Decl decl =
          signal.is(Signal.Kind.LATCH)
              ? body.wire(signal.name() + "_held", type, signal.at())
              : body.declare(Decl.Kind.REGISTER, signal.name(), type, signal.at());
      storage.put(signal, decl);
      expressions.bind(signal, decl);
    } else if (signal.is(Signal.Kind.VIEW) || signal.is(Signal.Kind.MEMORY_OUTPUT)) {
      expressions.bind(
          signal, body.wire(signal.is(Signal.Kind.VIEW) ? signal.name() : "", type, signal.at()));
    }
  }

  private BigInteger resetValue(Signal register) {
    return Objects.requireNonNull(netlist.resetValues().get(register));
  }

  /**
   * A cycle that no path closes is still a cycle of wires. Each round of copies settles at least
   * one more of its nets, so after as many rounds as it has nets all are right, and no cycle is
   * left.
   */
  private void unrollCycles() {
    if (netlist.nets().stream().noneMatch(Net::isOnCycle)) {
      return;
    }
    for (List<Net> group :
        Cycles.find(netlist, net -> holders.containsKey(net) ? List.of(net.value()) : List.of())) {
      group.forEach(net -> expressions.bind(net, Bits.zero(net.width())));
      for (int round = 0; round < group.size(); round++) {
        for (Net net : group) {
          expressions.bind(net, body.shared(expressions.of(net.value())));
        }
      }
      for (Net net : group) {
        Ref holder = Objects.requireNonNull(holders.remove(net));
        body.connect(holder, expressions.of(net), placeOf(net));
        expressions.bind(net, holder);
      }
    }
  }

  private void register(Signal signal, Decl register) {
    Domain domain = Objects.requireNonNull(signal.writes().get(0).domain());
    BigInteger start = resetValue(signal);
    Expr reset = clocks.reset(domain);
    body.define(
        new Register(
            register,
            clocks.clock(domain.clock()),
            reset,
            reset == null ? null : Literal.of(register.type(), start)),
        start);
    List<Expr> parts = new ArrayList<>(1);
    for (Net net : signal.nets()) {
      parts.add(
          net.drivers().isEmpty() ? expressions.of(net.first()) : expressions.of(net.value()));
    }
    body.connect(register, Bits.concat(parts), signal.writes().get(0).at());
  }

  private void latch(Signal signal, Decl wire) {
    List<Expr> parts = new ArrayList<>(1);
    for (Net net : signal.nets()) {
      Drive drive = net.drive();
      parts.add(
          drive.isNeverOn()
              ? Bits.zero(net.width())
              : body.node(
                  nameOf(net.first()),
                  Intrinsics.latch(expressions.of(drive.enable()), expressions.of(drive.bits())),
                  placeOf(net)));
    }
    body.connect(wire, Bits.concat(parts), signal.at());
  }

  /** Keeps the name of each wire that is not the one holder of its net, for waveforms at -O0. */
  private void nameAliases() {
    for (Signal signal : netlist.signals()) {
      if (signal.is(Signal.Kind.WIRE) && !signal.name().isEmpty()) {
        Net net = signal.nets().iterator().next();
        if (net.outside() != null || !signal.whole().equals(net.member(Signal.Kind.WIRE))) {
          body.node(signal.name(), expressions.of(signal.whole()), signal.at());
        }
      }
    }
  }
}
