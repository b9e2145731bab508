package jzfirrtl.tests.jz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import org.junit.jupiter.api.Test;

/** Whatever is done to a source, the answer is Verilog or a message. */
class MutationTest {
  private static final int ROUNDS = Integer.getInteger("mutations", 400);
  private static final Pattern TOKEN = Pattern.compile("[@\\w']+|<=[zs]?|=>|[=!]=|&&|\\S");

  private static final String DESIGN =
      """
      @global OP ADD = 2'b0x; @endglob
      @project p CONFIG { W = 4; } BUS LINK { OUT [1] go; INOUT [CONFIG.W] data; IN [1] done; }
        @blackbox pad { PORT { INOUT [4] io; IN [1] e; } }
        @top m { IN [1] clk = _; IN [1] k = _; IN [4] a = _; OUT [4] y = _; INOUT [4] io = _; }
      @endproj
      @template flip(x, out) @scratch t [widthof(x)]; t <= ~x; out <= t; @endtemplate
      @module unit CONST { N = 1; } PORT { IN [4] i; OUT [1] o; BUS LINK TARGET b; }
        ASYNCHRONOUS { @feature N == 1 o <= i[0]; @else o = b.go; @endfeat
          b.data <= b.go ? i : 4'bz; b.done <= GND; } @endmod
      @module m PORT { IN [1] clk, k; IN [4] a; OUT [4] y; INOUT [4] io; }
        WIRE { w [4]; v [4]; u [2]; link [widthof(LINK)]; } MUX { parts [2] = a; }
        REGISTER { r [4] = 4'd0; q [4] = VCC; } LATCH { l [4] D; s [1] SR; }
        CDC { FIFO[2] r (clk) => view (k); }
        MEM(type=DISTRIBUTED) { ram [4] [4] = {4{1'b1}} { OUT rd SYNC; OUT now ASYNC; IN wr NO_CHANGE; }; }
        @new each[2] unit { OVERRIDE { N = 2; } IN [4] i = w; OUT [1] o = u[IDX]; BUS LINK TARGET b = link; }
        @new cell pad { INOUT [4] io = io; IN [1] e = s; }
        ASYNCHRONOUS { l <= k : a; s <= a[0] : a[1]; v = w; link[0] <= k;
          SELECT (u) { CASE OP.ADD { @apply flip(a, w); } DEFAULT { w <=z parts[k]; } }
          IF (k) { y <= sbit(l, u, 1'b1); } ELIF (a > r) { y <= ram.now[u]; } ELSE { y <= q ^ v; } }
        SYNCHRONOUS(CLK=clk RESET=k RESET_TYPE=Immediate) {
          IF (a != 4'd0) { r <= ram.rd.data / a; ram.rd.addr <= u; } ram.wr[a[1:0]] <= io; }
        SYNCHRONOUS(CLK=k EDGE=Falling) { {q[0], q[3:1]} <=s popcount(view); }
      @endmod
      """;

  @Test
  void noMutationCrashes() {
    Random random = new Random(Long.getLong("seed", 1));
    Design.of(DESIGN).compile().succeeds();
    int accepted = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String text = mutated(round % 4 == 0 ? ProjectTest.BOARD : DESIGN, random);
      Run run = Run.piping(text.getBytes(StandardCharsets.UTF_8), "--verify-each", "--stack-trace");
      assertTrue(run.status() <= 1, () -> text + "\n" + run.err());
      accepted += run.status() == 0 ? 1 : 0;
    }
    assertTrue(accepted > 0, "the mutations never reach lowering");
  }

  /**
   * Mostly puts a token of the same sort in a token's place, so that the parser lets it through.
   */
  private static String mutated(String text, Random random) {
    List<String> tokens =
        new ArrayList<>(
            TOKEN.matcher(text).results().map(java.util.regex.MatchResult::group).toList());
    for (int change = random.nextInt(2); change >= 0; change--) {
      int at = 1 + random.nextInt(tokens.size() - 1);
      int sort = sortOf(tokens.get(at));
      List<String> alike = tokens.stream().filter(token -> sortOf(token) == sort).toList();
      switch (random.nextInt(10)) {
        case 0 -> tokens.remove(at);
        case 1 -> tokens.add(at, tokens.get(random.nextInt(tokens.size())));
        default -> tokens.set(at, alike.get(random.nextInt(alike.size())));
      }
    }
    return String.join(" ", tokens).replace(" . ", ".");
  }

  private static int sortOf(String token) {
    char first = token.charAt(0);
    return first == '<' || first == '='
        ? '='
        : Character.isLetterOrDigit(first) ? Character.getType(first) : -first;
  }
}
