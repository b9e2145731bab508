package jzfirrtl.tests.abi;

import static jzfirrtl.tests.abi.Benches.circuit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Verilog;
import org.junit.jupiter.api.Test;

class PortsTest {
  private static final Design PACKED =
      circuit(
          """
          extmodule Swap :
            input io : {in : {a : UInt<4>, b : UInt<4>}, flip out : UInt<4>[2]}
          public module Top :
            input io : {in : {a : UInt<4>, none : UInt<0>, b : SInt<2>[2]}[2], flip out : UInt<4>[2]}
            output choice : {|small : UInt<2>, large : UInt<7>|}
            inst swap of Swap
            connect swap.io.in.a, io.in[1].a
            connect swap.io.in.b, cat(io.in[0].b[0], io.in[0].b[1])
            connect io.out, swap.io.out
            connect choice, {|small : UInt<2>, large : UInt<7>|}(large, UInt<7>(5))
          """);

  @Test
  void packedPortsHaveThePrescribedLayout() {
    String swap =
        """
        module Swap(input [7:0] io_in, output [7:0] io_out);
          assign io_out = {io_in[3:0], io_in[7:4]};
        endmodule
        """;
    String bench =
        """
        module bench;
          wire [7:0] out, choice;
          Top dut(16'ha0_c6, out, choice);
          initial begin
            #1 $display("%h %h %h %h", out, choice, dut.io_in[0].a, dut.io_in[0].b[1],
                " %0d %0d", dut.choice.tag, dut.choice.data.\\large .payload);
            $finish;
          end
        endmodule
        """;
    Verilog verilog = PACKED.compile("--abi", "v2").verilog().with("swap.sv", swap);
    verilog.lintWithVerilator();
    assertEquals("9a 85 c 1 1 5", verilog.verilator(bench).out().lines().findFirst().orElseThrow());
  }

  @Test
  void enumerationsArePackedTypesOnlyUnderVersionTwo() {
    Design design =
        Design.module(
            """
            input in : {|a, b : {x : {|p, q|}, y : {|r, s : UInt<2>|}[2]}, c : UInt<1>|}[2]
            input in_a : UInt<1>
            output out : {|a, b : {x : {|p, q|}, y : {|r, s : UInt<2>|}[2]}, c : UInt<1>|}
            connect out, in[in_a]
            """);
    assertFalse(design.compile().lint().text().contains("struct"));
    String lowered = design.compile("--emit", "firrtl", "--passes", "lower-enums").text();
    Compiled packed = Design.of(lowered).compile("--abi", "v2").isQuiet();
    assertEquals(design.compile("--abi", "v2").text(), packed.text());
    assertTrue(packed.text().contains("{in_a_0, in_b, in_c} tag; union packed"), packed.text());
    packed.verilog().lintWithVerilator();
  }

  @Test
  void verilog2005HasNoPackedPort() {
    PACKED.compile("--abi", "v2", "--emit", "verilog").refuses("NEEDS_SYSTEM_VERILOG", 4);
  }

  @Test
  void aPackedPortKeepsItsAttributeOnce() {
    String text =
        Design.module("input io : {a : UInt<4>, b : UInt<4>}")
            .annotated(
                """
                [{"class": "firrtl.AttributeAnnotation", "target": "~Top|Top>io", "description": "mark"}]
                """)
            .compile("--abi", "v2")
            .text();
    assertEquals(1, text.lines().filter(line -> line.contains("(* mark *)")).count(), text);
  }

  @Test
  void attachedPortsAndInstancesAreOneNet() {
    Design design =
        circuit(
            """
            extmodule Pad :
              input on : UInt<1>
              output pin : Analog<2>
            public module Top :
              input on : UInt<1>
              output left : Analog<2>
              output right : Analog<2>[2]
              inst pad of Pad
              connect pad.on, on
              wire w : Analog<2>
              attach(w, pad.pin)
              attach(right[0], right[1])
              attach(right[1], w, left)
            """);
    String pad =
        "module Pad(input on, inout [1:0] pin); assign pin = on ? 2'b10 : 2'bz; endmodule\n";
    String bench =
        """
        module bench;
          reg on = 1;
          wire [1:0] a, b, c;
          assign c = on ? 2'bz : 2'b01;
          Top dut(on, a, b, c);
          initial begin
            #1 $write("%b %b %b,", a, b, c);
            on = 0;
            #1 $write("%b %b %b", a, b, c);
          end
        endmodule
        """;
    for (String language : List.of("sv", "verilog")) {
      Verilog verilog = design.compile("--emit", language).verilog().with("pad.v", pad);
      verilog.lint();
      assertEquals("10 10 10,01 01 01", verilog.icarus(bench).out());
    }
  }

  @Test
  void parametersKeepTheirValues() {
    Design design =
        circuit(
            """
            extmodule Show :
              input clock : Clock
              parameter A = -2147483649
              parameter B = 18446744073709551616
              parameter C = 2.5E-1
              parameter D = '4\\'h3 + 4\\'h1'
            public module Top :
              input clock : Clock
              input count : UInt<8>
              inst show of Show
              connect show.clock, clock
            """);
    String show =
        """
        module Show #(parameter A = 0, B = 0, C = 0, D = 0) (input clock);
          initial $write("%0d %0d %0.2f %0d;", A, B, C, D);
        endmodule
        """;
    String out = design.compile().verilog().with("s.sv", show).icarus(Benches.counting(1)).out();
    assertTrue(out.startsWith("-2147483649 18446744073709551616 0.25 4;"), out);
  }
}
