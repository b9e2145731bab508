package jzfirrtl.firrtl.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.ir.internal.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Provokes each rule. A line is counted from the first statement of the main module. */
class RulesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          UNEXPECTED_TEXT ! 1 ! node n = add(a a)
          REMOVED_IN_VERSION ! 1 ! wire w : UInt<0h4>
          UNEXPECTED_TEXT ! 1 ! node n = intrinsic(circt_sizeof, a)
          BAD_CHARACTER ! 1 ! node n = add(a, a,)
          BAD_CHARACTER ! 1 ! node né = a
          UNTERMINATED ! 1 ! printf(clk, c, "open)
          UNTERMINATED ! 1 ! skip @[open
          BAD_INDENTATION ! 3 ! when c :~    skip~  skip
          UNEVEN_INDENTATION ! 2 ! skip~ skip
          EMPTY_BRANCH ! 1 ! when c :~skip
          EMPTY_BRANCH ! 3 ! when c :~  skip~else :~skip
          UNKNOWN_STATEMENT ! 1 ! else :~  skip
          LATE_PORT ! 2 ! skip~input late : UInt<1>
          BAD_NUMBER ! 1 ! node n = UInt(0b12)
          BAD_WORD ! 1 ! smem m : UInt<1>[2], newest
          BAD_NUMBER ! 2 ! output d : Double~propassign d, Double(0)
          DUPLICATE_NAME ! 2 ! when c :~  wire a : UInt<1>
          DUPLICATE_NAME ! 1 ! stop(clk, c, 0) : a
          DUPLICATE_NAME ! 1 ! wire w : {x : Clock, x : Clock}
          UNDECLARED_NAME ! 1 ! node n = n
          OUT_OF_SCOPE ! 3 ! when c :~  node n = a~node m = n
          NOT_A_VALUE ! 2 ! stop(clk, c, 0) : s~node n = s
          UNKNOWN_NAME ! 1 ! inst i of Nothing
          UNKNOWN_NAME ! 2 ! layer A, bind :##layerblock A :~  layerblock A :~    skip
          RECURSIVE_INSTANCE ! 3 ! module M :~  inst t of T##inst m of M
          UNINFERRED_PORT ! 1 ! output o : UInt
          UNINFERRED_PORT ! 3 ! extmodule E :~  input r : Reset##skip
          MISPLACED ! 3 ! class C :~  wire w : Clock##skip
          MISPLACED ! 3 ! output o : Integer~when c :~  propassign o, Integer(1)
          MISSING_LINE ! 1 ! mem m :~  depth => 2
          DEFNAME_CLASH ! 2 ! extmodule E :~  defname = T##skip
          BAD_TYPE ! 1 ! reg r : {flip x : Clock}, clk
          BAD_TYPE ! 1 ! wire w : Probe<Probe<Clock>>
          WRONG_TYPE ! 1 ! when a :~  skip
          WRONG_TYPE ! 1 ! printf(clk, c, "%d", v)
          NOT_A_REFERENCE ! 1 ! connect not(a), a
          NOT_A_REFERENCE ! 2 ! cmem m : UInt<1>[2]~node n = m
          TYPE_MISMATCH ! 2 ! wire w : SInt<4>[2]~connect w, v
          TYPE_MISMATCH ! 1 ! node n = {|p, q|}(p, a)
          TYPE_MISMATCH ! 2 ! wire w : UInt<2>~force_initial(rwprobe(w), a)
          NOT_CONNECTABLE ! 2 ! output o : Analog<1>~connect o, o
          NOT_A_SINK ! 1 ! connect v[0], a
          NOT_A_SINK ! 2 ! input e : {}~connect e, e
          NOT_A_SOURCE ! 3 ! output o : {flip x : Clock}~wire w : {flip x : Clock}~connect w, o
          ATTACH_WIDTHS ! 3 ! wire x : Analog<1>~wire y : Analog<2>~attach(x, y)
          NOT_CONSTANT ! 2 ! wire w : const UInt<4>~connect w, a
          NOT_CONSTANT ! 3 ! wire w : const UInt<4>~when c :~  connect w, UInt(1)
          BAD_PROBE_TARGET ! 1 ! release_initial(rwprobe(a))
          LAYER_DRIVES_OUTSIDE ! 3 ! layer A, bind :##wire w : Clock~layerblock A :~  invalidate w
          LAYER_NOT_ENABLED ! 2 ! layer A, bind :##wire p : Probe<Clock, A>~node n = read(p)
          LAYER_NOT_KNOWN ! 3 ! layer A, bind :~extmodule E enablelayer A :##skip
          PROBE_COLOUR ! 3 ! layer A, bind :##wire p : Probe<Clock>~layerblock A :~  define p = probe(clk)
          MATCH_NOT_EXHAUSTIVE ! 1 ! match {|p, q|}(p) :~  p :~    skip
          PROPERTY_OPERANDS ! 2 ! output o : String~propassign o, string_concat()
          PROPERTY_NOT_A_SOURCE ! 3 ! output o : Bool~output p : Bool~propassign o, p
          PROPERTY_ASSIGNED_TWICE ! 3 ! output o : Bool~propassign o, Bool(true)~propassign o, Bool(true)
          BAD_FORMAT ! 1 ! printf(clk, c, "%s", a)
          BAD_FORMAT ! 1 ! printf(clk, c, "{{Date}}")
          FORMAT_ARGUMENTS ! 1 ! printf(clk, c, "%d %d", a)
          CHOICE_PORTS_DIFFER ! 2 ! option O :~  X~module M :~extmodule E :~  input i : Clock##instchoice i of M, O :~  X => E
          WIDTH_OUT_OF_RANGE ! 1 ! wire w : UInt<2000000000>
          WIDTH_OUT_OF_RANGE ! 1 ! node n = dshl(a, pad(a, 64))
          TOO_MANY_ELEMENTS ! 1 ! wire w : UInt<1>[1000000000]
          TOO_MANY_ELEMENTS ! 1 ! wire w : {}[1000000][1000000]
          """)
  void refuses(String rule, int line, String text) {
    assertEquals(
        List.of(rule + ":" + (Texts.FIRST_LINE + line - 1)),
        Texts.messages(Texts.file("7.0.0", text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          1.2.0 ! 2.0.0 ! REMOVED_IN_VERSION ! node n = validif(c, a)
          legacy ! 2.0.0 ! REMOVED_IN_VERSION ! wire w : Fixed<4><<2>>
          1.2.0 ! 2.0.0 ! REMOVED_IN_VERSION ! wire w : UInt<4>[1]~w <- v
          2.4.0 ! 3.0.0 ! REMOVED_IN_VERSION ! wire w : UInt~w <= a
          2.4.0 ! 3.0.0 ! REMOVED_IN_VERSION ! node n = UInt("h2a")
          2.3.0 ! 2.0.0 ! NEEDS_NEWER_VERSION ! wire w : UInt~connect w, a
          2.4.0 ! 2.3.0 ! NEEDS_NEWER_VERSION ! node n = UInt(0h2a)
          3.3.0 ! 4.0.0 ! UNEXPECTED_TEXT ! node n = add(a a)
          3.3.0 ! 4.0.0 ! BEYOND_WIDTH ! node n = bits(shr(a, 4), 0, 0)
          4.0.0 ! 3.3.0 ! NEEDS_NEWER_VERSION ! assert(clk, c, c, "%d", a)
          4.1.0 ! 4.0.0 ! NEEDS_NEWER_VERSION ! layer A, inline :##skip
          6.0.0 ! 5.0.0 ! NEEDS_NEWER_VERSION ! node n = cat(a, a, a)
          6.0.0 ! 3.3.0 ! AHEAD_OF_VERSION ! input b : Bool
          6.0.0 ! 8.0.0 ! UNKNOWN_VERSION ! output d : Double~propassign d, Double(-1.5E+3)
          7.0.0 ! 8.0.0 ! UNKNOWN_VERSION ! skip
          """)
  void versionDecides(String accepting, String refusing, String rule, String text) {
    assertEquals(List.of(), Texts.messages(Texts.file(accepting, text)));
    List<String> messages = Texts.messages(Texts.file(refusing, text));
    assertEquals(List.of(rule), messages.stream().map(each -> each.split(":", -1)[0]).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          NOT_FIRRTL:1 ! module top(input a);
          BAD_VERSION:1 ! FIRRTL version 4.0~circuit T :
          NO_MAIN_MODULE:1 ! circuit T :~  module U :
          TAB_INDENTATION:3 ! circuit T :~  module T :~\tskip
          MISPLACED_INPUT_PROBE:3 ! circuit T :~  module T :~    input p : Probe<Clock>
          """)
  void refusesFile(String message, String text) {
    assertEquals(List.of(message), Texts.messages(text.replace('~', '\n')));
  }

  @Test
  void goesOnAfterFaultsAndSaysNothingOfTheirConsequences() {
    String body =
        "module M :~  node k = ?##node n = add(a)~node m = not(n)~when x :~  bad~connect a, a";
    assertEquals(
        List.of("ARGUMENT_COUNT:8", "UNDECLARED_NAME:10", "NOT_A_SINK:12", "BAD_CHARACTER:14"),
        Texts.messages(Texts.file("4.0.0", body)));
  }

  @Test
  void namesThePartOfAnAggregateThatDiffers() {
    String text =
        "wire x : {p : Clock, q : UInt[2]}~wire y : {p : Clock, q : SInt[2]}~connect x, y";
    Diagnostics diagnostics = new Diagnostics(false);
    FirrtlReader.read(Source.of("t.fir", Texts.file("4.0.0", text)), new Workers(1), diagnostics);
    assertEquals(
        "'x.q[0]' of type UInt cannot take 'y.q[0]' of type SInt",
        diagnostics.all().get(0).message());
  }
}
