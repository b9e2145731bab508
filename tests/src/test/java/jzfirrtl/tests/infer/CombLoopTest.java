package jzfirrtl.tests.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CombLoopTest {
  private static final String LOOP = "COMBINATIONAL_LOOP";
  private static final int FIRST = 19;

  private static Design around(String statements) {
    return Design.of(
        """
        FIRRTL version 4.0.0
        circuit Top :
          module Child :
            input clock : Clock
            input in : {fast : UInt<1>, slow : UInt<1>}
            output out : UInt<1>
            output seen : Probe<UInt<1>>
            reg r : UInt<1>, clock
            connect r, in.slow
            connect out, and(r, in.fast)
            define seen = probe(out)
          public module Top :
            input clock : Clock
            input a : UInt<1>
            output o : UInt<1>
            inst child of Child
            invalidate child
            invalidate o
        """
            + statements.replace("; ", "\n").indent(4));
  }

  private static List<String> rules(Compiled compiled) {
    return compiled.diagnostics().stream().map(Diagnostic::rule).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "connect o, not(o)",
        "connect o, a; when o : connect o, not(a)",
        "connect child.in.fast, child.out",
        "connect child.in.fast, read(child.seen)",
        "wire v : UInt<1>[2]; connect v[0], a; connect v[1], a; connect v[a], o; connect o, v[a]",
        "wire v : UInt<1>[2]; connect v[0], a; connect v[1], a; connect o, v[o]",
        "cmem m : UInt<1>[2]; read mport p = m[o], clock; connect o, p",
        "connect o, intrinsic(circt_mux2cell : UInt<1>, a, a, o)"
      })
  void refuses(String statements) {
    assertEquals(List.of(LOOP), rules(around(statements).compile()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "connect child.in.slow, child.out",
        "wire v : UInt<1>[2]; connect v[0], a; connect v[1], v[0]",
        "smem m : UInt<1>[2]; read mport p = m[o], clock; connect o, p",
        "cmem m : UInt<1>[2]; read mport p = m[a], clock; write mport q = m[p], clock; connect q, p",
        "node held = intrinsic(jzfirrtl_latch : UInt<1>, a, o); connect o, held",
        "wire p : Probe<UInt<1>>; connect o, read(p); when o :;   wire w : UInt<1>;"
            + "   connect w, a;   define p = probe(w)"
      })
  void accepts(String statements) {
    assertEquals(List.of(), rules(around(statements).compile()));
  }

  @Test
  void showsThePathInTheDirectionOfTheData() {
    Diagnostic message =
        around("node n = not(o); connect child.in.fast, n; connect o, child.out")
            .compile("--passes", "check-comb-loops{dot},default")
            .refuses(LOOP, FIRST + 2);
    assertTrue(message.message().contains("o -> n -> child.in.fast -> child.out -> o"));
    assertEquals(
        List.of(FIRST, FIRST + 1, FIRST - 3, FIRST + 2, 0),
        message.notes().stream().map(note -> note.location().line()).toList());
    assertTrue(message.notes().get(4).message().contains("n3 -> n0 [label=\"line 19\"]"));
  }

  @Test
  void aLoopThatALaterConnectRemovesIsRefusedOnlyUnderStrict() {
    Design design = around("connect o, o; connect o, a");
    design.compile().warns("OVERRIDDEN_LOOP", FIRST);
    design.compile("--strict").refuses("OVERRIDDEN_LOOP", FIRST);
  }

  @Test
  void aPathThatAChildOverridesClosesNoRealLoop() {
    Design.of(
            """
            FIRRTL version 4.0.0
            circuit Top :
              module Child :
                input in : UInt<1>
                output out : UInt<1>
                connect out, in
                connect out, UInt(0)
              public module Top :
                inst child of Child
                connect child.in, child.out
            """)
        .compile()
        .warns("OVERRIDDEN_LOOP", 10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wire w : UInt<1>; connect w, or(a, o); connect o, w",
        "wire w : UInt<1>; connect w, o; connect o, w",
        "wire w : UInt<1>; connect w, not(w); connect o, w",
        "wire w : UInt<2>; connect w, cat(bits(w, 0, 0), a); connect o, bits(w, 1, 1)",
        "connect child.in.fast, child.out; connect child.clock, clock; connect o, child.out"
      })
  void theOptionLetsALoopReachTheVerilog(String statements) {
    Design design = around(statements);
    Compiled warned = design.compile("--passes", "check-comb-loops{loops=warning},default");
    assertEquals(List.of(LOOP), rules(warned.succeeds()));
    assertEquals(
        warned.text(),
        design.compile("--passes", "check-comb-loops{loops=allow},default").isQuiet().text());
  }

  @Test
  void anAnnotationAllowsTheLoopsThroughOneSignal() {
    around("wire w : UInt<1>; connect w, or(w, a); connect o, and(o, w)")
        .annotated(
            """
            [{"class": "jzfirrtl.PassOptions", "pass": "check-comb-loops",
              "target": "~Top|Top>o", "options": {"loops": "allow"}}]
            """)
        .compile()
        .refuses(LOOP, FIRST + 1);
  }

  @Test
  void findsALoopThroughMoreInstancesThanCouldBeFlattened() {
    String ports = "    input a : UInt<1>\n    input b : UInt<1>\n    output o : UInt<1>\n";
    StringBuilder text = new StringBuilder("FIRRTL version 4.0.0\ncircuit Top :\n");
    text.append("  module L0 :\n" + ports + "    connect o, xor(a, b)\n");
    for (int i = 1; i <= 80; i++) {
      text.append("  module L" + i + " :\n" + ports);
      text.append("    inst x of L" + (i - 1) + "\n    inst y of L" + (i - 1) + "\n");
      text.append("    connect x.a, a\n    connect x.b, b\n");
      text.append("    connect y.a, x.o\n    connect y.b, b\n    connect o, y.o\n");
    }
    text.append("  public module Top :\n    inst l of L80\n");
    text.append("    connect l.b, UInt(0)\n    connect l.a, l.o\n");
    assertEquals(List.of(LOOP), rules(Design.of(text.toString()).compile()));
  }

  /** Small and large logic are summarised in different forms; the ports span several words. */
  @ParameterizedTest
  @ValueSource(ints = {50, 3000})
  void aSummaryHasExactlyThePathsOfItsModule(int nodes) {
    int ports = 150;
    Random random = new Random(nodes);
    List<String> names = new ArrayList<>();
    List<BitSet> inputs = new ArrayList<>();
    StringBuilder child = new StringBuilder("FIRRTL version 4.0.0\ncircuit Top :\n");
    child.append("  module Child :\n    input i : UInt<1>[150]\n    output o : UInt<1>[150]\n");
    for (int i = 0; i < ports + nodes; i++) {
      BitSet set = new BitSet();
      if (i < ports) {
        set.set(i);
        names.add("i[" + i + "]");
      } else {
        int x = Math.max(0, i - ports + random.nextInt(3));
        int y = random.nextInt(3) == 0 ? random.nextInt(ports) : Math.max(0, x - ports);
        set.or(inputs.get(x));
        set.or(inputs.get(y));
        names.add("n" + i);
        child.append("    node n" + i + " = xor(" + names.get(x) + ", " + names.get(y) + ")\n");
      }
      inputs.add(set);
    }
    for (int i = 0; i < ports; i++) {
      child.append("    connect o[" + i + "], " + names.get(nodes + i) + "\n");
    }
    child.append("  public module Top :\n    inst c of Child\n    invalidate c\n");
    for (int round = 0; round < 12; round++) {
      int output = random.nextInt(ports);
      BitSet reached = inputs.get(nodes + output);
      int input = round % 2 == 0 ? reached.length() - 1 : reached.nextClearBit(0) % ports;
      Design design = Design.of(child + "    connect c.i[" + input + "], c.o[" + output + "]\n");
      assertEquals(
          reached.get(input) ? List.of(LOOP) : List.of(),
          rules(design.compile("--passes", "check-comb-loops", "--emit", "none")));
    }
  }
}
