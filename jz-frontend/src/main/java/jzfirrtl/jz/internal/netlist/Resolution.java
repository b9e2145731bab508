package jzfirrtl.jz.internal.netlist;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import org.jspecify.annotations.Nullable;

/**
 * Works out the value of every net. A z never reaches the IR: each driver is split into bits and an
 * enable, and several drivers become a chain of multiplexers in which the first one wins.
 */
public final class Resolution {
  private final Netlist netlist;
  private final @Nullable Boolean idleLevel;

  private Resolution(Netlist netlist, @Nullable Boolean idleLevel) {
    this.netlist = netlist;
    this.idleLevel = idleLevel;
  }

  /**
   * Forms and resolves the nets, and returns the groups of them that lie on cycles.
   *
   * @param idleLevel what a released wire reads as; without one it reads as 0, and whatever copies
   *     it is released too
   */
  public static List<List<Net>> resolve(Netlist netlist, @Nullable Boolean idleLevel) {
    NetBuilder.formNets(netlist);
    Drivers.collect(netlist);
    Boundary.expose(netlist);
    List<List<Net>> cycles = Cycles.find(netlist, Resolution::driverValues);
    cycles.forEach(group -> group.forEach(Net::markOnCycle));
    Resolution resolution = new Resolution(netlist, idleLevel);
    int next = resolution.resolveFrom(0);
    Boundary.export(netlist, idleLevel != null);
    resolution.resolveFrom(next);
    return cycles;
  }

  private static List<Expr> driverValues(Net net) {
    List<Expr> values = new ArrayList<>(1);
    for (Net.Driver driver : net.drivers()) {
      values.add(driver.value());
    }
    return values;
  }

  /** Resolving a net may add nodes to the list. */
  private int resolveFrom(int start) {
    for (int i = start; i < netlist.nets().size(); i++) {
      resolve(netlist.nets().get(i));
    }
    return netlist.nets().size();
  }

  private void resolve(Net net) {
    if (net.isResolved()) {
      return;
    }
    Signal signal = net.first().signal();
    List<Drive> drives = new ArrayList<>(1);
    for (Net.Driver driver : net.drivers()) {
      Drive drive =
          signal.is(Signal.Kind.REGISTER)
              ? new Drive(driver.value(), Literal.TRUE)
              : split(driver.value());
      drives.add(new Drive(drive.bits(), netlist.share(drive.enable())));
    }
    Drive together = Drive.released(net.width());
    for (int i = drives.size() - 1; i >= 0; i--) {
      together = before(drives.get(i), together);
    }
    boolean isTemporary = signal.is(Signal.Kind.NODE) || signal.is(Signal.Kind.SCRATCH);
    if (together.isAlwaysOn() || isTemporary || drives.isEmpty()) {
      net.resolve(drives, together, together.bits());
      return;
    }
    together = new Drive(netlist.share(together.bits()), netlist.share(together.enable()));
    Expr idle = Boolean.TRUE.equals(idleLevel) ? Bits.ones(net.width()) : Bits.zero(net.width());
    net.resolve(drives, together, together.over(idle));
  }

  private static Drive before(Drive first, Drive rest) {
    if (rest.isNeverOn() || first.isAlwaysOn()) {
      return first;
    }
    Expr enable;
    if (rest.isAlwaysOn()) {
      enable = Literal.TRUE;
    } else if (first.enable().width() == 1 && rest.enable().width() == 1) {
      enable = Bits.or(first.enable(), rest.enable());
    } else {
      enable = Bits.of(Op.OR, first.mask(), rest.mask());
    }
    return new Drive(first.over(rest.bits()), enable);
  }

  private Drive split(Expr value) {
    Slice slice = netlist.sliceOf(value);
    if (slice != null) {
      return new Drive(
          slice.signal().is(Signal.Kind.RELEASED) ? Bits.zero(slice.width()) : value,
          enableOf(slice));
    }
    if (!Bits.passesBitsOn(value)) {
      return new Drive(value, Literal.TRUE);
    }
    Prim prim = (Prim) value;
    return switch (prim.op()) {
      case BITS -> split(prim.first()).slice(prim.parameter(1), prim.width());
      case CAT -> Drive.concat(List.of(split(prim.second()), split(prim.first())));
      default -> splitMux(prim);
    };
  }

  private Drive splitMux(Prim mux) {
    Drive yes = split(mux.second());
    Drive no = split(mux.third());
    if (yes.isAlwaysOn() && no.isAlwaysOn()) {
      return new Drive(mux, Literal.TRUE);
    }
    Expr condition = netlist.share(mux.first());
    Expr bits =
        yes.isNeverOn()
            ? no.bits()
            : no.isNeverOn() ? yes.bits() : Bits.mux(condition, yes.bits(), no.bits());
    boolean isUniform = yes.enable().width() == 1 && no.enable().width() == 1;
    return new Drive(
        bits,
        isUniform
            ? Bits.muxBit(condition, yes.enable(), no.enable())
            : Bits.mux(condition, yes.mask(), no.mask()));
  }

  private Expr enableOf(Slice slice) {
    Signal signal = slice.signal();
    if (signal.is(Signal.Kind.RELEASED)) {
      return Literal.FALSE;
    }
    if (signal.is(Signal.Kind.CHILD_OUTPUT)) {
      Netlist.ChildPort link = Objects.requireNonNull(netlist.childPorts().get(signal));
      Netlist.Export export = link.child().module().exports().get(link.port());
      Signal enable = export == null ? null : export.enable();
      return enable == null
          ? Literal.TRUE
          : new Drive(signal.value(), link.child().signalOf(enable).value())
              .slice(slice.low(), slice.width())
              .enable();
    }
    if (!signal.isNet() || (idleLevel != null && !signal.is(Signal.Kind.NODE))) {
      return Literal.TRUE;
    }
    List<Drive> parts = new ArrayList<>(1);
    for (Slice.Piece piece : slice.pieces()) {
      parts.add(
          new Drive(Bits.zero(piece.net().width()), enableOf(piece.net()))
              .slice(piece.low(), piece.width()));
    }
    return Drive.concat(parts).enable();
  }

  private Expr enableOf(Net net) {
    if (net.isOnCycle() || net.outside() != null || net.drivers().isEmpty()) {
      return Literal.TRUE;
    }
    resolve(net);
    return net.drive().enable();
  }
}
