package jzfirrtl.lab.internal.sim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Joins attached nets, and gives each the value of its one driver that is enabled. */
final class AnalogNets {
  private record Driver(Bits enable, Bits value) {}

  private static final class Net {
    final List<Bits> members = new ArrayList<>();
    final List<Driver> drivers = new ArrayList<>();
  }

  private final Map<Bits, Net> nets = new LinkedHashMap<>();

  void attach(Bits a, Bits b) {
    Net first = netOf(a);
    Net second = netOf(b);
    if (first != second) {
      Net larger = first.members.size() >= second.members.size() ? first : second;
      Net smaller = larger == first ? second : first;
      smaller.members.forEach(member -> nets.put(member, larger));
      larger.members.addAll(smaller.members);
      larger.drivers.addAll(smaller.drivers);
    }
  }

  /** Adds a driver, whose enable has a bit for each bit of the net. */
  void drive(Bits net, Bits enable, Bits value) {
    netOf(net).drivers.add(new Driver(enable, value));
  }

  /** Binds every net. A bit that floats, or that is driven both ways, is indeterminate. */
  void resolve() {
    for (Net net : new LinkedHashSet<>(nets.values())) {
      int width = net.members.get(0).width;
      Bits high = Bits.zero(width);
      Bits low = high;
      for (Driver driver : net.drivers) {
        high = orBoth(high, driver.enable, driver.value);
        low = orBoth(low, driver.enable, Operations.not(driver.value));
      }
      Bits open = Operations.not(Operations.bitwise(Cell::xor, high, low));
      Bits settled = Operations.bitwise(Cell::and, high, Operations.not(low));
      Bits value = orBoth(settled, open, Bits.unknown(width));
      net.members.forEach(member -> member.bind(value));
    }
  }

  private static Bits orBoth(Bits base, Bits a, Bits b) {
    return Operations.bitwise(Cell::or, base, Operations.bitwise(Cell::and, a, b));
  }

  private Net netOf(Bits member) {
    Net net = nets.get(member);
    if (net == null) {
      net = new Net();
      net.members.add(member);
      nets.put(member, net);
    }
    return net;
  }
}
