package jzfirrtl.jz.internal.lower;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.StringJoiner;
import jzfirrtl.jz.internal.netlist.Netlist;
import jzfirrtl.jz.internal.netlist.Signal;
import jzfirrtl.jz.internal.syntax.Item;

/** Writes the empty module that tells tools the ports of a {@code @blackbox}. */
final class Stubs {
  private Stubs() {}

  static String of(Netlist blackbox) {
    Set<String> parameters = new LinkedHashSet<>();
    for (Item item : blackbox.syntax().items()) {
      if (item instanceof Item.Constant constant) {
        parameters.add(constant.name());
      }
    }
    blackbox.parameters().forEach(parameter -> parameters.add(parameter.name()));
    // Names are escaped, because any of them may be a keyword of Verilog.
    StringJoiner header = new StringJoiner(", ", "#(", ") ").setEmptyValue("");
    parameters.forEach(name -> header.add("parameter \\" + name + " = 0"));
    StringJoiner ports = new StringJoiner(",\n", "(\n", "\n);\n");
    for (Signal port : blackbox.ports()) {
      String direction =
          port.is(Signal.Kind.INPUT) ? "input " : port.is(Signal.Kind.OUTPUT) ? "output" : "inout ";
      ports.add("  " + direction + " wire [" + (port.width() - 1) + ":0] \\" + port.name() + " ");
    }
    return "// The ports of a blackbox. Define JZFIRRTL_NO_STUBS when you supply the module itself.\n`ifndef JZFIRRTL_NO_STUBS\n(* blackbox *)\nmodule \\"
        + blackbox.syntax().name()
        + " "
        + header
        + ports
        + "endmodule\n`endif\n";
  }
}
