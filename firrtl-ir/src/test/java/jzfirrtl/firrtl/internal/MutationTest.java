package jzfirrtl.firrtl.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.ir.internal.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Damages legal files at random. Each result must be refused with a message, or else be printed to
 * a text that reads back. {@code -Dmutations=N} runs longer.
 */
class MutationTest {
  private static final int COUNT = Integer.getInteger("mutations", 400);
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\n *|[^\\w\\n]");
  private static final List<String> STRAYS =
      List.of("\t", "\"", "`", "\\", "é", "-1", "0", "99999999999", "@[", "%[", "\n", ";", "{|");

  @ParameterizedTest
  @ValueSource(strings = {"latest.fir", "legacy.fir", "two.fir"})
  void neverThrows(String name) {
    List<String> tokens =
        TOKEN.matcher(Texts.resource(name)).results().map(match -> match.group()).toList();
    Random random = new Random(name.hashCode());
    int accepted = 0;
    for (int i = 0; i < COUNT; i++) {
      String text = mutated(tokens, random);
      try {
        accepted += isAccepted(text) ? 1 : 0;
      } catch (RuntimeException failure) {
        throw new AssertionError(text, failure);
      }
    }
    assertTrue(accepted > 0 && accepted < COUNT);
  }

  private static boolean isAccepted(String text) {
    Diagnostics diagnostics = new Diagnostics(false);
    Optional<Parsed> parsed =
        FirrtlReader.read(Source.of("t.fir", text), new Workers(1), diagnostics);
    assertEquals(parsed.isEmpty(), diagnostics.hasErrors(), text);
    for (Diagnostic message : diagnostics.all()) {
      assertTrue(message.location().line() > 0, text);
    }
    if (parsed.isPresent()) {
      String printed = FirrtlPrinter.print(parsed.get().circuit());
      assertEquals(printed, FirrtlPrinter.print(Texts.read(printed)));
    }
    return parsed.isPresent();
  }

  private static String mutated(List<String> original, Random random) {
    List<String> tokens = new ArrayList<>(original);
    for (int left = random.nextInt(2); left >= 0 && !tokens.isEmpty(); left--) {
      int at = random.nextInt(tokens.size());
      String other = original.get(random.nextInt(original.size()));
      switch (random.nextInt(8)) {
        case 0 -> tokens.subList(at, tokens.size()).clear();
        case 1 -> tokens.remove(at);
        case 2 -> tokens.add(at, other);
        case 3 -> tokens.add(at, STRAYS.get(random.nextInt(STRAYS.size())));
        default -> tokens.set(at, other);
      }
    }
    return String.join("", tokens);
  }
}
