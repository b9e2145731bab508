package jzfirrtl.tests.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Widths are read from the ports of the circuit after inference. */
class WidthInferenceTest {
  private static final String PORTS =
      """
      input clock : Clock
      input a : UInt<8>
      input b : UInt<3>
      input s : SInt<4>
      input c : UInt<1>
      """;

  /** The line of the first statement after the ports. */
  private static final int FIRST = 9;

  private static Compiled infer(Design design) {
    return design.compile("--passes", "infer-widths", "--emit", "firrtl");
  }

  private static String typeOf(String name, Design design) {
    List<String> types = new ArrayList<>();
    for (ModuleDef module : infer(design).succeeds().circuit().modules()) {
      module.forEachDecl(
          decl -> {
            if (decl.name().equals(name)) {
              types.add(decl.type().toString());
            }
          });
    }
    assertEquals(1, types.size());
    return types.get(0);
  }

  private static Design body(String statements) {
    return Design.module(PORTS + statements.replace("; ", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          UInt<9>  # wire w : UInt; connect w, add(a, b)
          UInt<8>  # wire w : UInt; connect w, a; connect w, b
          SInt<9>  # wire w : SInt; wire x : UInt; connect w, cvt(x); connect x, a
          SInt<5>  # wire w : SInt; wire x : SInt; connect w, div(x, s); connect x, s
          UInt<15> # wire w : UInt; wire x : UInt; connect w, dshl(a, x); connect x, b
          UInt<0>  # wire w : UInt; wire x : UInt; connect w, shr(x, 9); connect x, a
          SInt<1>  # wire w : SInt; wire x : SInt; connect w, shr(x, 9); connect x, s
          UInt<8>  # reg w : UInt, clock; connect w, tail(add(w, a), 1)
          UInt<8>  # reg w : UInt, clock; connect w, rem(add(w, b), a)
          UInt<8>  # reg w : UInt, clock; connect w, rem(mul(w, b), a)
          UInt<3>  # reg w : UInt, clock; connect w, cat(shr(w, 1), c); connect w, b
          UInt<8>  # regreset w : UInt, clock, c, a; connect w, b
          UInt<8>[2] # wire w : UInt[2]; connect w[0], b; connect w[c], a
          {flip x : UInt<8>} # wire w : {flip x : UInt}; wire v : {flip x : UInt<8>}; connect v, w
          Analog<5> # wire w : Analog; wire x : Analog; wire y : Analog<5>; attach(w, x, y)
          Probe<UInt<8>> # wire w : Probe<UInt>; define w = probe(a)
          UInt<3>  # wire w : UInt; connect w, b; force_initial(rwprobe(w), a)
          {|x : UInt<8>, y|} # node w = {|x : UInt, y : UInt|}(x, a)
          """)
  void findsTheLeastWidth(String expected, String statements) {
    assertEquals(expected, typeOf("w", body(statements)));
  }

  @Test
  void anInputHoldsWhatEveryInstanceIsGiven() {
    Design design =
        Design.of(
            """
            FIRRTL version 4.0.0
            circuit Top :
              module Child :
                input in : UInt
                output out : UInt
                connect out, cat(in, in)
              public module Top :
                inst x of Child
                inst y of Child
                connect x.in, UInt<2>(0)
                connect y.in, UInt<5>(0)
                node narrow = x.out
            """);
    assertEquals("UInt<10>", typeOf("narrow", design));
  }

  @Test
  void aMemoryHoldsWhatIsWritten() {
    Design design =
        body(
            """
            mem m :
              data-type => UInt
              depth => 4
              read-latency => 0
              write-latency => 1
              reader => r
              writer => p
              readwriter => q
            connect m.p.data, b
            connect m.q.wdata, a
            node w = m.r.data
            """);
    assertEquals("UInt<8>", typeOf("w", design));
  }

  @Test
  void aBinderHasTheWidthOfItsPayload() {
    Design design =
        body(
            """
            wire e : {|x : UInt, y|}
            connect e, {|x : UInt<3>, y|}(x, b)
            match e :
              x(w) :
                skip
              y :
                skip
            """);
    assertEquals("UInt<3>", typeOf("w", design));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          WIDTH_NOT_INFERRED    # 0 # wire w : UInt; invalidate w
          WIDTH_NOT_INFERRED    # 0 # reg w : UInt, clock; connect w, w
          WIDTH_NOT_INFERRED    # 0 # wire w : Probe<UInt>; node n = add(read(w), a)
          WIDTH_NOT_INFERRED    # 0 # reg w : UInt, clock; connect w, not(w)
          WIDTH_GROWS           # 1 # reg w : UInt, clock; connect w, add(w, c)
          WIDTH_GROWS           # 1 # reg w : UInt, clock; connect w, dshl(a, w)
          WIDTH_TOO_LARGE       # 2 # wire w : UInt; connect w, pad(a, 30); node n = dshl(a, w)
          BEYOND_WIDTH          # 2 # wire w : UInt; connect w, b; node n = bits(w, 3, 0)
          BEYOND_WIDTH          # 2 # wire w : UInt; connect w, b; node n = tail(w, 4)
          SELECT_TYPE           # 2 # wire w : UInt; connect w, b; node n = mux(w, a, a)
          OPERAND_TYPE          # 2 # wire w : UInt; connect w, b; node n = asClock(w)
          INFERRED_NOT_ONE_BIT  # 2 # wire w : UInt; connect w, b; when w : skip
          INFERRED_NOT_ONE_BIT  # 2 # wire w : UInt; connect w, b; stop(clock, w, 0)
          INFERRED_NOT_ONE_BIT  # 2 # wire w : UInt; connect w, b; regreset r : UInt<8>, clock, w, a
          INFERRED_TYPES_DIFFER # 3 # wire w : UInt; connect w, b; wire r : Reset; connect r, w
          """)
  void refuses(String rule, int statement, String statements) {
    infer(body(statements)).refuses(rule, FIRST + statement);
  }

  @Test
  void goesOnAfterAFaultyCondition() {
    Compiled compiled =
        infer(
            body(
                "wire w : UInt; connect w, b; when bits(w, 7, 7) : connect w, c; "
                    + "node n = head(w, 4)"));
    compiled.refuses("BEYOND_WIDTH", FIRST + 2);
    compiled.refuses("BEYOND_WIDTH", FIRST + 3);
  }

  @Test
  void namesTheFieldThatHasNoWidth() {
    Design design = body("wire w : {x : UInt, y : UInt[2]}; connect w.x, a");
    assertTrue(infer(design).refuses("WIDTH_NOT_INFERRED", FIRST).message().contains("'w.y[]'"));
  }

  /** Compares with raising every width until nothing changes, which is slow but plainly right. */
  @Test
  void solvesRandomCyclesAsIterationDoes() {
    Random random = new Random(1);
    int solvable = 0;
    for (int round = 0; round < 300; round++) {
      int count = 1 + random.nextInt(4);
      StringBuilder text = new StringBuilder();
      List<Term> terms = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        text.append("reg r" + i + " : UInt, clock; connect r" + i + ", c; ");
        terms.add(Term.random(random, count, 3));
      }
      for (int i = 0; i < count; i++) {
        text.append("connect r" + i + ", " + terms.get(i).text + "; ");
      }
      long[] widths = iterate(terms);
      Design design = body(text.toString());
      if (Arrays.stream(widths).anyMatch(width -> width >= Term.ENDLESS)) {
        assertEquals("WIDTH_GROWS", infer(design).diagnostics().get(0).rule(), text.toString());
        continue;
      }
      solvable++;
      for (int i = 0; i < count; i++) {
        assertEquals("UInt<" + widths[i] + ">", typeOf("r" + i, design), text.toString());
      }
    }
    assertTrue(solvable > 50 && solvable < 290, "both outcomes are met");
  }

  private static long[] iterate(List<Term> terms) {
    long[] widths = new long[terms.size()];
    Arrays.fill(widths, 1);
    for (int step = 0; step < 8 * Term.ENDLESS; step++) {
      int i = step % widths.length;
      long demand = terms.get(i).width.applyAsLong(widths);
      widths[i] = Math.max(widths[i], Math.min(Term.ENDLESS, demand));
    }
    return widths;
  }

  private record Term(String text, ToLongFunction<long[]> width) {
    static final int ENDLESS = 20_000;

    static Term random(Random random, int registers, int depth) {
      int n = random.nextInt(registers);
      int size = 1 + random.nextInt(40);
      if (depth == 0 || random.nextInt(5) == 0) {
        return random.nextInt(3) == 0
            ? new Term("UInt<" + size + ">(0)", w -> size)
            : new Term("r" + n, w -> w[n]);
      }
      Term x = random(random, registers, depth - 1);
      Term y = random(random, registers, depth - 1);
      String both = "(" + x.text + ", " + y.text + ")";
      return switch (random.nextInt(7)) {
        case 0 -> new Term("add" + both, w -> Math.max(x.of(w), y.of(w)) + 1);
        case 1 -> new Term("cat" + both, w -> x.of(w) + y.of(w));
        case 2 -> new Term("or" + both, w -> Math.max(x.of(w), y.of(w)));
        case 3 -> new Term("pad(" + x.text + ", " + size + ")", w -> Math.max(x.of(w), size));
        case 4 -> new Term("shr(" + x.text + ", " + size + ")", w -> Math.max(x.of(w) - size, 0));
        default -> new Term("rem" + both, w -> Math.min(x.of(w), y.of(w)));
      };
    }

    long of(long[] widths) {
      return width.applyAsLong(widths);
    }
  }
}
