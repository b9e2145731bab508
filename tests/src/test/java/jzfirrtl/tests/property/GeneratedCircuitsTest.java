package jzfirrtl.tests.property;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.lab.internal.equiv.Coverage;
import jzfirrtl.tests.harness.Tools;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** Properties of every legal circuit. A failing one is shrunk by the reducer, not by its seed. */
@PropertyDefaults(tries = 40, shrinking = ShrinkingMode.OFF)
class GeneratedCircuitsTest {
  @Provide
  Arbitrary<Specimen> specimens() {
    return Arbitraries.randomValue(random -> Specimen.generate(random.nextLong()));
  }

  @Property(seed = "1")
  void printThenParseIsTheIdentity(@ForAll("specimens") Specimen specimen) {
    assertHolds(specimen.open(), Trials::textReadsBack);
  }

  @Property(seed = "2")
  void loweredCircuitsReadBackToo(@ForAll("specimens") Specimen specimen) {
    assertHolds(
        specimen.open(),
        circuit ->
            Trials.textReadsBack(Recipe.DEFAULT.lower(circuit, new Diagnostics(false), List.of())));
  }

  @Property(seed = "3")
  void inferenceFindsWhatWasLeftOut(@ForAll("specimens") Specimen specimen) {
    assertEquals(Optional.empty(), Trials.inferenceRestores(specimen));
  }

  @Property(seed = "4")
  void eachPassKeepsBehaviour(@ForAll("specimens") Specimen specimen) {
    assertHolds(
        specimen.open(),
        circuit ->
            Tools.inFolder(
                Map.of(),
                folder ->
                    Trials.passesKeepBehaviour(circuit, Recipe.DEFAULT, folder, new Coverage())));
  }

  private static void assertHolds(Circuit circuit, Function<Circuit, Optional<String>> trial) {
    assertTrue(
        Trials.attempt(() -> trial.apply(circuit)).isEmpty(), () -> Trials.explain(circuit, trial));
  }
}
