package jzfirrtl.tests.lowering;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every operation, on every pair of small operands, against plain integer arithmetic. */
class OperationsTest {
  private static final int A_BITS = 4;
  private static final int B_BITS = 3;
  private static final int RESULT_BITS = 16;

  /** An expression on a and b, and on u, which is b without a sign. */
  private record Case(String firrtl, LongBinaryOperator value) {}

  private static final List<Case> CASES =
      List.of(
          new Case("add(a, b)", (a, b) -> a + b),
          new Case("asSInt(sub(a, b))", (a, b) -> a - b),
          new Case("mul(a, b)", (a, b) -> a * b),
          new Case("div(a, b)", (a, b) -> a / b),
          new Case("div(b, a)", (a, b) -> b / a),
          new Case("rem(a, b)", (a, b) -> a % b),
          new Case("neg(a)", (a, b) -> -a),
          new Case("cvt(a)", (a, b) -> a),
          new Case("lt(a, b)", (a, b) -> a < b ? 1 : 0),
          new Case("not(geq(a, b))", (a, b) -> a < b ? 1 : 0),
          new Case("eq(a, b)", (a, b) -> a == b ? 1 : 0),
          new Case("and(a, b)", (a, b) -> a & b & 15),
          new Case("xor(a, b)", (a, b) -> (a ^ b) & 15),
          new Case("not(a)", (a, b) -> ~a & 15),
          new Case("xorr(a)", (a, b) -> Long.bitCount(a & 15) & 1),
          new Case("cat(a, b)", (a, b) -> (a & 15) << 3 | (b & 7)),
          new Case("shl(a, 2)", (a, b) -> a << 2),
          new Case("shr(a, 9)", (a, b) -> a >> 9),
          new Case("dshl(a, u)", (a, b) -> a << (b & 7)),
          new Case("dshr(a, u)", (a, b) -> a >> (b & 7)),
          new Case("bits(dshr(a, u), 0, 0)", (a, b) -> a >> (b & 7) & 1),
          new Case("bits(add(a, b), 4, 2)", (a, b) -> (a + b) >> 2 & 7),
          new Case("bits(mul(add(a, b), a), 2, 0)", (a, b) -> (a + b) * a & 7),
          new Case("add(dshr(a, u), div(a, b))", (a, b) -> (a >> (b & 7)) + a / b),
          new Case("mux(lt(a, b), a, b)", Math::min));

  @ParameterizedTest
  @CsvSource({"UInt, --verify-each", "SInt, --verify-each", "UInt, -O0", "SInt, -O0"})
  void verilogComputesWhatFirrtlSays(String type, String option) {
    Compiled compiled = Design.module(body(type)).compile(option);
    compiled.verilog().lintWithVerilator();
    List<String> lines = compiled.verilog().icarus(bench()).printed().lines().toList();
    boolean signed = type.equals("SInt");
    int line = 0;
    for (long a = 1; a < 1 << A_BITS; a++) {
      for (long b = 1; b < 1 << B_BITS; b++) {
        for (Case each : CASES) {
          long value = each.value.applyAsLong(read(a, A_BITS, signed), read(b, B_BITS, signed));
          assertEquals(
              read(value, RESULT_BITS, false),
              Long.parseLong(lines.get(line++)),
              each.firrtl + " of the bits " + a + " and " + b);
        }
      }
    }
  }

  private static long read(long bits, int width, boolean signed) {
    return signed ? bits << -width >> -width : bits << -width >>> -width;
  }

  private static String body(String type) {
    StringBuilder body = new StringBuilder();
    body.append("input a : %s<%d>\ninput b : %1$s<%d>\n".formatted(type, A_BITS, B_BITS));
    body.append("output o : UInt<%d>[%d]\n".formatted(RESULT_BITS, CASES.size()));
    body.append("node u = asUInt(b)\n");
    for (int i = 0; i < CASES.size(); i++) {
      body.append(
          "connect o[%d], asUInt(pad(%s, %d))\n".formatted(i, CASES.get(i).firrtl, RESULT_BITS));
    }
    return body.toString();
  }

  /** No operand is 0, by which a division is indeterminate. */
  private static String bench() {
    String prints =
        IntStream.range(0, CASES.size())
            .mapToObj(i -> "$display(\"%0d\", top.o_" + i + ");")
            .collect(Collectors.joining("\n"));
    return """
        module bench;
          integer a, b;
          Top top(.a(a[%d:0]), .b(b[%d:0]));
          initial for (a = 1; a < %d; a = a + 1) for (b = 1; b < %d; b = b + 1) begin
            #1 %s
          end
        endmodule
        """
        .formatted(A_BITS - 1, B_BITS - 1, 1 << A_BITS, 1 << B_BITS, prints);
  }
}
