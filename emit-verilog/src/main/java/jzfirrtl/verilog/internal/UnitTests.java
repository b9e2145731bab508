package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.internal.Namespace;

/** Writes the top module of a {@code formal} or {@code simulation} test. */
final class UnitTests {
  private static final String SIMULATION =
      """
        reg clock = 1'b0;
        reg init = 1'b1;
        wire done;
        wire success;
        %s dut (.%s(clock), .%s(init), .%s(done), .%s(success));
        `ifndef SYNTHESIS
          initial begin
            #1 clock = 1'b1;
            #1 {clock, init} = 2'b00;
            forever #1 clock = ~clock;
          end
          always @(posedge clock)
            if (!init && done) begin
              if (success) $finish;
              else %s;
            end
        `endif
      """;

  private UnitTests() {}

  static String text(Design design, CircuitItem.UnitTest test) {
    StringBuilder out = new StringBuilder();
    for (Map.Entry<String, String> parameter : test.parameters().entrySet()) {
      Comments.write(
          out,
          "",
          test.keyword() + " parameter " + parameter.getKey() + " = " + parameter.getValue());
    }
    out.append("module ").append(Syntax.exact(test.name())).append('(');
    Design.Outline target = design.outline(test.module());
    if (test.keyword().equals("formal")) {
      writeFormal(out, target);
    } else {
      writeSimulation(out, target, design.options(), test.location());
    }
    return out.append("endmodule\n\n").toString();
  }

  /** A formal tool takes the inputs of the top module to be free. */
  private static void writeFormal(StringBuilder out, Design.Outline target) {
    Namespace names = new Namespace();
    List<String> inputs = new ArrayList<>();
    List<String> pins = new ArrayList<>();
    for (int i = 0; i < target.portNames().size(); i++) {
      Decl port = target.module().ports().get(i);
      String name = target.portNames().get(i);
      boolean free = port.kind() == Decl.Kind.INPUT && !port.type().has(Feature.ANALOG);
      names.claim(name);
      if (PackedTypes.bitCount(port.type()) > 0) {
        pins.add("\n    ." + name + "(" + (free ? name : "") + ")");
        if (free) {
          inputs.add("\n  input  " + PackedTypes.declare(port.type(), names::fresh) + name);
        }
      }
    }
    out.append(String.join(",", inputs)).append("\n);\n  ").append(target.name()).append(' ');
    out.append(names.fresh("dut")).append(" (").append(String.join(",", pins)).append("\n  );\n");
  }

  private static void writeSimulation(
      StringBuilder out, Design.Outline target, VerilogOptions options, Location location) {
    List<Decl> ports = target.module().ports();
    boolean fits = ports.size() == 4;
    for (int i = 0; fits && i < ports.size(); i++) {
      fits = ports.get(i).width() == 1 && (ports.get(i).kind() == Decl.Kind.INPUT) == (i < 2);
    }
    if (!fits) {
      throw VerilogRule.NO_VERILOG_FORM
          .fault("a simulation of a module whose ports are not clock, init, done and success")
          .orAt(location);
    }
    List<String> names = target.portNames();
    out.append(");\n")
        .append(
            SIMULATION.formatted(
                target.name(),
                names.get(0),
                names.get(1),
                names.get(2),
                names.get(3),
                EffectWriter.failure(options)));
  }
}
