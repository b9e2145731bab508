package jzfirrtl.firrtl.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.diagnostic.internal.SourceFiles;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Stmt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReaderTest {
  private static Expr lastValue(String version, String body) {
    List<Stmt> statements = Texts.read(Texts.file(version, body)).main().body();
    return ((Node) statements.get(statements.size() - 1)).value();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      textBlock =
          """
          4.0.0 ! UInt(0) ! UInt<1>(0)
          4.0.0 ! UInt(0o52) ! UInt<6>(42)
          4.0.0 ! SInt(-0h2A) ! SInt<7>(-42)
          4.0.0 ! UInt(0h1ffffffffffffffff) ! UInt<65>(36893488147419103231)
          4.0.0 ! SInt(-0o2000000000000000000001) ! SInt<66>(-18446744073709551617)
          legacy ! SInt<8>("h-2a") ! SInt<8>(-42)
          legacy ! UInt("b0101") ! UInt<3>(5)
          2.4.0 ! bits(pad(v["b1"], 0h10), "hb", 2) ! bits(pad(v[1], 16), 11, 2)
          2.4.0 ! UInt<0h10>(3) ! UInt<16>(3)
          """)
  void readsNumbers(String version, String text, String value) {
    assertEquals(value, lastValue(version, "node n = " + text).toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "when", "else", "reg", "skip", "mux", "UInt", "is", "flip", "input", "read", "module", "of"
      })
  void keywordIsAlsoName(String word) {
    String body = "wire W : {W : UInt<4>}~W is invalid~W.W <= a~node n = not(W.W)";
    assertEquals(
        "not(W.W)".replace("W", word), lastValue("legacy", body.replace("W", word)).toString());
  }

  @Test
  void oddButHarmlessLayoutChangesNothing() {
    String clean = Texts.resource("latest.fir");
    String expected = FirrtlPrinter.print(Texts.read(clean));
    for (String odd :
        List.of(
            "\uFEFF" + clean,
            clean.replace("\n", "\r\n"),
            clean.replace("\n", "\r"),
            clean.replace("\n", " \t\n\n\t\n"),
            clean.replace("\n", " ; größer \"{\n"),
            clean.replace(" : ", "\t:\t"),
            clean.stripTrailing())) {
      Source source = SourceFiles.decode("t.fir", odd.getBytes(StandardCharsets.UTF_8));
      assertEquals(
          expected, FirrtlPrinter.print(Texts.read(source.text(0, source.bytes().length))));
    }
  }

  @Test
  void longChainOfBranchesIsReadAndWrittenFlat() {
    String body = "when c :~  skip" + "~else when c :~  skip".repeat(5000);
    String text = FirrtlPrinter.print(Texts.read(Texts.file("4.0.0", body)));
    assertEquals(5000, text.lines().filter(line -> line.equals("    else when c :")).count());
  }

  @Test
  void refusesWhatIsNestedTooDeeply() {
    int depth = 100_000;
    for (String body :
        List.of(
            "node n = " + "not(".repeat(depth) + "a" + ")".repeat(depth),
            "wire w : " + "{x : ".repeat(depth) + "Clock" + "}".repeat(depth),
            "wire w : Clock" + "[1]".repeat(depth),
            "when c : ".repeat(2 * depth) + "skip")) {
      assertEquals(List.of("NESTED_TOO_DEEPLY:8"), Texts.messages(Texts.file("4.0.0", body)));
    }
  }

  @Test
  void refusesAliasesThatDoubleAtEveryStep() {
    StringBuilder aliases = new StringBuilder("type A0 = {}");
    for (int i = 0; i < 60; i++) {
      aliases.append("~type A" + (i + 1) + " = {x : A" + i + ", y : A" + i + "}");
    }
    assertEquals(
        List.of("TOO_MANY_ELEMENTS:30"),
        Texts.messages(Texts.file("4.0.0", aliases + "##wire w : A60")));
  }

  /** The lexer keeps no tokens, so it cannot serve a decision that looks further ahead. */
  @Test
  void grammarNeedsOneTokenOfLookahead() throws IOException {
    String name = "parse/FirrtlParser.class";
    try (InputStream code = Objects.requireNonNull(FirrtlReader.class.getResourceAsStream(name))) {
      String constants = new String(code.readAllBytes(), StandardCharsets.ISO_8859_1);
      assertFalse(constants.contains("adaptivePredict"));
    }
  }
}
