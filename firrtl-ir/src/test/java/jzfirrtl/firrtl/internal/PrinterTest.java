package jzfirrtl.firrtl.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.internal.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrinterTest {
  private static String convert(String text, String version) {
    Diagnostics diagnostics = new Diagnostics(false);
    Version target = Version.parse(version).orElseThrow();
    return FirrtlPrinter.print(Texts.read(text), target, "", new Workers(1), diagnostics)
        .orElseGet(() -> diagnostics.all().get(0).message());
  }

  /** The files are in the printer's own layout, so nothing in them may be lost or changed. */
  @ParameterizedTest
  @ValueSource(strings = {"latest.fir", "legacy.fir", "two.fir"})
  void writesWhatItRead(String name) {
    String text = Texts.resource(name);
    assertEquals(text, FirrtlPrinter.print(Texts.read(text)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          legacy ! 4.0.0 ! node n = validif(c, a) ! node n = a
          legacy ! 4.0.0 ! node n = shr(a, 9) ! node n = pad(shr(a, 9), 1)
          legacy ! 4.0.0 ! wire w : UInt<3>[2]~w <= v ! connect w[1], tail(v[1], 1)
          legacy ! 4.0.0 ! wire w : {0 : UInt<4>}~w.0 <= a ! connect w.`0`, a
          legacy ! 4.0.0 ! input e : {}~e <= e ! skip
          legacy ! 5.0.0 ! printf(clk, c, "{{SimulationTime}}") ! printf(clk, c, "\\{{SimulationTime}}")
          legacy ! 4.0.0 ! assert(clk, c, c, "9%") ! assert(clk, c, c, "9%%")
          4.0.0 ! legacy ! assert(clk, c, c, "9%%") ! assert(clk, c, c, "9%")
          4.0.0 ! legacy ! assert(clk, c, c, "%d", a) ! printf(clk, and(c, not(c)), "%d", a)
          4.0.0 ! legacy ! node `0` = SInt(-0h123) ! node _0 = SInt<10>("h-123")
          4.0.0 ! legacy ! node n = v[v[c]] ! node n = v[_GEN]
          4.0.0 ! 3.0.0 ! node n = shr(a, 9) ! node n = tail(shr(cat(UInt<1>(0), a), 9), 1)
          4.0.0 ! 2.0.0 ! regreset r : UInt, clk, c, a ! reg r : UInt, clk with : (reset => (c, a))
          6.0.0 ! 4.0.0 ! node n = cat(a, c, a) ! node n = cat(a, cat(c, a))
          6.0.0 ! 4.0.0 ! printf(clk, c, "%08x", a) ! printf(clk, c, "%x", a)
          6.0.0 ! 4.0.0 ! node n = asReset(c) ! wire _GEN : Reset
          4.1.0 ! 4.0.0 ! layer A, bind :~  layer B, inline :##wire p : Probe<Clock, A.B> ! wire p : Probe<Clock, A>
          """)
  void converts(String from, String to, String body, String line) {
    String text = convert(Texts.file(from, body), to);
    assertTrue(text.contains("\n    " + line + "\n"), text);
    assertEquals(List.of(), Texts.messages(text));
  }

  @Test
  void namesWhatVersionCannotExpress() {
    assertEquals(
        "'fprintf' or 'fflush' cannot be written in FIRRTL 4.0.0; it needs 6.0.0 or later",
        convert(Texts.file("6.0.0", "fflush(clk, c)"), "4.0.0"));
  }

  @Test
  void makesNamesLegalAndDistinct() {
    Slots slots = new Slots();
    Decl port = slots.declare(Decl.Kind.INPUT, "x", GroundType.BOOL, Location.UNKNOWN);
    Node same = slots.node("x", port, Location.UNKNOWN);
    Node odd = slots.node("a b", same.decl(), Location.UNKNOWN);
    Node kept = slots.node("x_0", odd.decl(), Location.UNKNOWN);
    ModuleHeader header = ModuleHeader.of("T", true, Location.UNKNOWN);
    ModuleDef module =
        new ModuleDef(header, List.of(port), List.of(same, odd, kept), slots.count(), List.of());
    String text = FirrtlPrinter.print(Circuit.of("T", List.of(module)));
    assertTrue(text.endsWith("node x_1 = x\n    node a_b = x_1\n    node x_0 = a_b\n"), text);
  }
}
