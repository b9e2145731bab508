package jzfirrtl.jz.internal.netlist;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.internal.Namespace;

/**
 * Carries tri-state nets across ports. Only the ports of a root and of a blackbox, and those that
 * are joined to them, are pads. Any other INOUT port {@code p} is an input that shows the net, and
 * what the module drives goes up as {@code p_o} and {@code p_oe} for the parent to resolve.
 */
final class Boundary {
  private Boundary() {}

  /** Finds the pads, and tells each net through which port it is read. */
  static void expose(Netlist netlist) {
    Deque<Signal> pads = new ArrayDeque<>();
    for (Signal signal : netlist.signals()) {
      if (signal.isPad()
          || (signal.is(Signal.Kind.INOUT)
              && (netlist.isRoot() || netlist.syntax().isBlackbox()))) {
        signal.markAsPad();
        pads.add(signal);
      }
    }
    while (!pads.isEmpty()) {
      for (Net net : pads.remove().nets()) {
        for (Slice member : net.members()) {
          if (member.signal().is(Signal.Kind.INOUT) && !member.signal().isPad()) {
            member.signal().markAsPad();
            pads.add(member.signal());
          }
        }
      }
    }
    for (Net net : netlist.nets()) {
      expose(netlist, net);
    }
  }

  private static void expose(Netlist netlist, Net net) {
    for (Slice member : net.members()) {
      if (member.signal().isPad() || member.signal().is(Signal.Kind.INOUT)) {
        Slice outside = net.outside();
        if (outside == null) {
          net.expose(member);
        } else if (!member.signal().isPad()) {
          netlist.portAliases().add(new Step.Join(outside, member, member.signal().at()));
        }
      }
    }
  }

  /** Says what the resolved nets drive onto each port that others may drive too. */
  static void export(Netlist netlist, boolean hasIdleLevel) {
    Namespace names = new Namespace();
    netlist.ports().forEach(port -> names.claim(port.name()));
    for (Signal signal : List.copyOf(netlist.signals())) {
      boolean isOutput = signal.is(Signal.Kind.OUTPUT);
      if (!isOutput && !signal.is(Signal.Kind.INOUT) && !signal.isPad()) {
        continue;
      }
      Drive drive = driveOnto(signal);
      if (isOutput
          && (drive.isAlwaysOn()
              || (netlist.isRoot() && (hasIdleLevel || netlist.pairs().containsKey(signal))))) {
        continue;
      }
      if (signal.isPad() || netlist.isRoot()) {
        signal.markAsPad();
        netlist.padDrives().put(signal, drive);
      } else if (isOutput || !drive.isNeverOn()) {
        Signal bits =
            isOutput
                ? signal
                : addPort(netlist, names.fresh(signal.name() + "_o"), drive.bits(), signal);
        Signal enable =
            drive.isAlwaysOn()
                ? null
                : addPort(netlist, names.fresh(signal.name() + "_oe"), drive.enable(), signal);
        Netlist.Export export = new Netlist.Export(bits, enable);
        netlist.exports().put(signal, export);
        netlist.exports().put(bits, export);
      }
    }
  }

  private static Drive driveOnto(Signal port) {
    List<Drive> parts = new ArrayList<>();
    for (Map.Entry<Integer, Net> entry : port.netsByBit().entrySet()) {
      Net net = entry.getValue();
      Slice segment = new Slice(port, entry.getKey(), net.width());
      if (!port.is(Signal.Kind.OUTPUT)) {
        parts.add(segment.equals(net.outside()) ? net.drive() : Drive.released(net.width()));
      } else {
        boolean isSolid = net.outside() != null || net.drivers().isEmpty();
        parts.add(new Drive(segment.value(), isSolid ? Literal.TRUE : net.drive().enable()));
      }
    }
    return Drive.concat(parts);
  }

  private static Signal addPort(Netlist netlist, String name, Expr value, Signal original) {
    Signal port = netlist.define(Signal.Kind.OUTPUT, name, Bits.solid(value), original.at());
    if (original.carriesBus()) {
      port.markAsBus();
    }
    netlist.ports().add(port);
    return port;
  }
}
