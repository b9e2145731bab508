package jzfirrtl.tests.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A short run of each target, with seeded choices in place of a fuzzer's. */
class FuzzTest {
  private static final int MUTANTS = 300;
  private static final List<Path> SEEDS =
      List.of(
          Tools.ROOT.resolve("tests/src/test/resources/fuzz"),
          Tools.ROOT.resolve("firrtl-ir/src/test/resources"),
          Tools.ROOT.resolve("compiler/src/main/resources/jzfirrtl/compiler/internal/cli"));

  /** After a failure, the mutant is still there. */
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  // JZ-HDL and its memory files have such runs among their own tests.
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"JZ_HDL", "MEMORY_FILES"})
  void eachMutantIsAcceptedOrRefusedWithAMessage(Target target) throws IOException {
    Fuzzer fuzzer = new Fuzzer(target, SEEDS, folder);
    Random random = new Random(1);
    byte[] recipe = new byte[8];
    int accepted = 0;
    for (int i = 0; i < MUTANTS; i++) {
      random.nextBytes(recipe);
      accepted += fuzzer.run(recipe) ? 1 : 0;
    }
    assertTrue(accepted > 0 && accepted < MUTANTS, accepted + " were accepted");
  }
}
