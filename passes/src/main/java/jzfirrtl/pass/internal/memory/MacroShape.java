package jzfirrtl.pass.internal.memory;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;

/**
 * What a memory macro must be like.
 *
 * @param maskGranularity the bits that each bit of a mask guards; the width if there is no mask
 */
record MacroShape(
    long depth, int width, int maskGranularity, int readers, int writers, int readwriters) {

  static MacroShape of(MemoryPlan plan) {
    BigInteger granularity = BigInteger.ZERO;
    for (int lane = 0; lane < plan.lanes().count(); lane++) {
      granularity = granularity.gcd(BigInteger.valueOf(plan.lanes().width(lane)));
    }
    List<Memory.PortKind> kinds = plan.macroPorts().stream().map(MacroPort::kind).toList();
    return new MacroShape(
        plan.memory().depth(),
        plan.lanes().wordWidth(),
        granularity.intValue(),
        Collections.frequency(kinds, Memory.PortKind.READER),
        Collections.frequency(kinds, Memory.PortKind.WRITER),
        Collections.frequency(kinds, Memory.PortKind.READWRITER));
  }

  static String prefix(Memory.PortKind kind, int index) {
    return switch (kind) {
      case READER -> "R" + index + "_";
      case WRITER -> "W" + index + "_";
      case READWRITER -> "RW" + index + "_";
    };
  }

  boolean isMasked() {
    return maskGranularity < width;
  }

  /** Returns the line of the conf file that describes a macro of this shape. */
  String confLine(String name) {
    List<String> ports = new ArrayList<>();
    ports.addAll(Collections.nCopies(writers, isMasked() ? "mwrite" : "write"));
    ports.addAll(Collections.nCopies(readers, "read"));
    ports.addAll(Collections.nCopies(readwriters, isMasked() ? "mrw" : "rw"));
    String size = "name " + name + " depth " + depth + " width " + width;
    String mask = isMasked() ? " mask_gran " + maskGranularity : "";
    return size + " ports " + String.join(",", ports) + mask + "\n";
  }

  /** Returns an external module with the ports that firtool gives a macro. */
  ModuleDef declare(String name, Location location) {
    Map<String, Integer> widths = new LinkedHashMap<>();
    addPorts(widths, Memory.PortKind.READER, readers, List.of("data"));
    addPorts(
        widths,
        Memory.PortKind.READWRITER,
        readwriters,
        List.of("wmode", "wdata", "rdata", "wmask"));
    addPorts(widths, Memory.PortKind.WRITER, writers, List.of("data", "mask"));
    Slots slots = new Slots();
    List<Decl> ports = new ArrayList<>();
    widths.forEach(
        (port, bits) -> {
          boolean output = port.matches("R[0-9]+_data|.*_rdata");
          Type type = port.endsWith("_clk") ? GroundType.CLOCK : GroundType.uint(bits);
          ports.add(
              slots.declare(output ? Decl.Kind.OUTPUT : Decl.Kind.INPUT, port, type, location));
        });
    ModuleHeader header = ModuleHeader.external(name, name, List.of(), location);
    return new ModuleDef(header, ports, List.of(), slots.count(), List.of());
  }

  private void addPorts(
      Map<String, Integer> widths, Memory.PortKind kind, int count, List<String> fields) {
    for (int i = 0; i < count; i++) {
      String prefix = prefix(kind, i);
      widths.put(prefix + "addr", Math.max(1, Types.indexWidth(depth)));
      widths.put(prefix + "en", 1);
      widths.put(prefix + "clk", 1);
      for (String field : fields) {
        if (!field.endsWith("mask")) {
          widths.put(prefix + field, field.endsWith("data") ? width : 1);
        } else if (isMasked()) {
          widths.put(prefix + field, width / maskGranularity);
        }
      }
    }
  }
}
