package jzfirrtl.tests.property;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.LongStream;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.lab.internal.equiv.Coverage;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Sends a range of generated circuits through the passes, and through Icarus Verilog. Each fault is
 * shown on a reduced circuit. The long campaign is {@code -Dcampaign.passes=20000
 * -Dcampaign.verilog=1000}; {@code -Dcampaign.first} is the first seed.
 */
final class CampaignTest {
  private static final long FIRST = Long.getLong("campaign.first", 0);
  private static final int THREADS =
      Integer.getInteger("campaign.threads", Runtime.getRuntime().availableProcessors());
  private static final int BATCH = 40;
  private static final int MOST_FAULTS = 6;
  private static final int PROGRESS = 500;
  private static final int TEXT_PERIOD = 5;

  private final List<String> faults = new CopyOnWriteArrayList<>();

  @Test
  void everyPassKeepsBehaviour(@TempDir Path folder) {
    int count = Integer.getInteger("campaign.passes", 20);
    Coverage coverage = new Coverage();
    for (int done = 0; done < count && faults.size() < MOST_FAULTS; done += PROGRESS) {
      List<Long> seeds =
          LongStream.range(FIRST + done, FIRST + Math.min(count, done + PROGRESS)).boxed().toList();
      new Workers(THREADS)
          .map(
              seeds,
              seed -> 0,
              seed -> faults.size() < MOST_FAULTS && checkPasses(seed, folder, coverage));
      System.out.println(done + seeds.size() + " circuits, " + faults.size() + " faults");
    }
    assertEquals(0, faults.size(), () -> String.join("\n", faults));
    System.out.println(count + " circuits went through the passes; " + coverage.caveat());
    assertTrue(count == 0 || coverage.percent() > 50, coverage.caveat());
  }

  @Test
  void verilogAgreesWithTheInterpreter() {
    Tools.require("iverilog", "vvp");
    int count = Integer.getInteger("campaign.verilog", BATCH);
    Bench.Tally tally = new Bench.Tally();
    Icarus icarus = new Icarus(tally);
    for (long from = FIRST; from < FIRST + count && faults.size() < MOST_FAULTS; from += BATCH) {
      List<Circuit> batch =
          LongStream.range(from, Math.min(from + BATCH, FIRST + count))
              .mapToObj(seed -> Specimen.generate(seed).open())
              .toList();
      for (Recipe recipe : Recipe.forSeed(from / BATCH)) {
        List<Optional<String>> found = Workers.onLargeStack(() -> icarus.check(batch, recipe));
        for (int i = 0; i < batch.size() && faults.size() < MOST_FAULTS; i++) {
          if (found.get(i).isPresent()) {
            note(batch.get(i), recipe, each -> icarus.check(List.of(each), recipe).get(0));
          }
        }
      }
    }
    assertEquals(0, faults.size(), () -> String.join("\n", faults));
    String summary =
        "%d circuits went through Icarus: %d of %d output bits were determinate, %d of those X"
            .formatted(count, tally.determinate, tally.sampled, tally.undefined);
    System.out.println(summary);
    assertTrue(
        2 * tally.determinate >= tally.sampled && 200 * tally.undefined <= tally.determinate,
        summary);
  }

  /**
   * The default passes are checked one by one, and the other recipes, which share most, as a whole.
   */
  private boolean checkPasses(long seed, Path folder, Coverage coverage) {
    Specimen specimen = Specimen.generate(seed);
    Circuit circuit = specimen.open();
    if (seed % TEXT_PERIOD == 0) {
      Trials.attempt(() -> Trials.inferenceRestores(specimen))
          .ifPresent(fault -> faults.add(circuit.name() + ": " + fault));
      if (Trials.attempt(() -> Trials.textReadsBack(circuit)).isPresent()) {
        note(circuit, Recipe.DEFAULT, Trials::textReadsBack);
      }
    }
    for (Recipe recipe : Recipe.forSeed(seed)) {
      Function<Circuit, Optional<String>> trial =
          recipe.equals(Recipe.DEFAULT)
              ? each -> Trials.passesKeepBehaviour(each, recipe, folder, coverage)
              : each -> Trials.pipelineKeepsBehaviour(each, recipe);
      if (Trials.attempt(() -> trial.apply(circuit)).isPresent()) {
        note(circuit, recipe, trial);
        return false;
      }
    }
    return true;
  }

  private void note(Circuit circuit, Recipe recipe, Function<Circuit, Optional<String>> trial) {
    faults.add(circuit.name() + ", " + recipe + ": " + Trials.explain(circuit, trial));
    System.out.println(faults.get(faults.size() - 1));
  }
}
