package jzfirrtl.jz.internal.lower;

import java.util.List;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.GroundType;
import jzfirrtl.jz.internal.netlist.Signal;

/** The modules between a differential pin and the design. A vendor's file can replace each. */
final class PairBuffers {
  static final List<String> CONTROLS = List.of("fclk", "pclk", "reset");

  private static final String HEAD =
      """
      // A behavioural stand-in for differential pins. Replace it with your vendor's primitives.
      // Lane i carries bits [i*RATIO +: RATIO], the lowest first, one on each edge of fclk.
      module NAME #(parameter LANES = 1, parameter RATIO = 1) (
        input  wire fclk,
        input  wire pclk,
        input  wire reset,
      """;

  private static final String COUNTER =
      """
      );
        // Counts the rising edges of fclk in a word.
        localparam PAIRS = (RATIO + 1) / 2;
        integer pair = 0;
        always @(posedge fclk) pair <= reset || pair == PAIRS - 1 ? 0 : pair + 1;
        genvar i;
      """;

  private static final String SENDER =
      """
        wire [LANES-1:0] level;
        generate for (i = 0; i < LANES; i = i + 1) begin : send
          if (RATIO == 1) begin : direct
            assign level[i] = d[i];
          end else begin : serial
            reg [RATIO-1:0] word = 0;
            always @(posedge fclk) word <= pair == 0 ? d[i*RATIO +: RATIO] : word >> 2;
            assign level[i] = fclk ? word[0] : word[1];
          end
        end endgenerate
      """;

  private static final String RECEIVER =
      """
        generate for (i = 0; i < LANES; i = i + 1) begin : receive
          if (RATIO == 1) begin : direct
            assign q[i] = p[i];
          end else begin : serial
            reg early = 0;
            reg [RATIO-1:0] partial = 0, word = 0;
            wire [RATIO+1:0] joined = {p[i], early, partial};
            always @(negedge fclk) early <= p[i];
            always @(posedge fclk) begin
              partial <= joined[RATIO+1:2];
              if (pair == 0) word <= joined[RATIO+1:2];
            end
            assign q[i*RATIO +: RATIO] = word;
          end
        end endgenerate
      """;

  private PairBuffers() {}

  static String name(Signal.Kind kind) {
    return kind == Signal.Kind.INPUT
        ? "jz_diff_in"
        : kind == Signal.Kind.OUTPUT ? "jz_diff_out" : "jz_diff_inout";
  }

  static Body ports(Signal pin, int ratio) {
    Body body = new Body();
    int lanes = pin.width() / ratio;
    CONTROLS.forEach(name -> body.port(Decl.Kind.INPUT, name, GroundType.BOOL, pin.at()));
    if (!pin.is(Signal.Kind.INPUT)) {
      body.port(Decl.Kind.INPUT, "d", pin.value().type(), pin.at());
    }
    if (pin.is(Signal.Kind.INOUT)) {
      body.port(Decl.Kind.INPUT, "oe", GroundType.uint(lanes), pin.at());
    }
    if (!pin.is(Signal.Kind.OUTPUT)) {
      body.port(Decl.Kind.OUTPUT, "q", pin.value().type(), pin.at());
    }
    leg(body, "p", pin, lanes);
    leg(body, "n", pin, lanes);
    return body;
  }

  /** Declares the port for the positive or the negative wires of a pin. */
  static Decl leg(Body body, String name, Signal pin, int lanes) {
    return body.port(
        pin.is(Signal.Kind.INPUT) ? Decl.Kind.INPUT : Decl.Kind.OUTPUT,
        name,
        pin.is(Signal.Kind.INOUT) ? GroundType.analog(lanes) : GroundType.uint(lanes),
        pin.at());
  }

  static String verilog(Signal.Kind kind) {
    String data = "  input  wire [LANES*RATIO-1:0] d,\n";
    String result = "  output wire [LANES*RATIO-1:0] q,\n";
    String rest =
        switch (kind) {
          case INPUT -> result + legs("input ") + COUNTER + RECEIVER;
          case OUTPUT ->
              data
                  + legs("output")
                  + COUNTER
                  + SENDER
                  + "  assign p = level;\n  assign n = ~level;\n";
          default ->
              data
                  + "  input  wire [LANES-1:0] oe,\n"
                  + result
                  + legs("inout ")
                  + COUNTER
                  + SENDER
                  + RECEIVER
                  + """
            generate for (i = 0; i < LANES; i = i + 1) begin : drive
              assign p[i] = oe[i] ? level[i] : 1'bz;
              assign n[i] = oe[i] ? ~level[i] : 1'bz;
            end endgenerate
          """;
        };
    return HEAD.replace("NAME", name(kind)) + rest + "endmodule\n";
  }

  private static String legs(String direction) {
    return "  " + direction + " wire [LANES-1:0] p,\n  " + direction + " wire [LANES-1:0] n\n";
  }
}
