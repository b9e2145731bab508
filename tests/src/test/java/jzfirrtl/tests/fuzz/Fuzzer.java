package jzfirrtl.tests.fuzz;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Turns a few bytes into a mutant of a legal file, and hands that to a target. */
final class Fuzzer {
  private static final int LARGEST_SEED_BYTES = 6000;

  private final Target target;
  private final Path folder;
  private final List<String> names = new ArrayList<>();
  private final List<String> seeds = new ArrayList<>();
  private String mutantName = "";

  /** Copies the files of the seed folders to a working folder, since one may name another. */
  Fuzzer(Target target, List<Path> seedFolders, Path folder) throws IOException {
    this.target = target;
    this.folder = folder;
    Files.createDirectories(folder.resolve("out"));
    for (Path seedFolder : seedFolders) {
      try (Stream<Path> files = Files.list(seedFolder)) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          add(file);
        }
      }
    }
  }

  /** Returns whether the mutant was accepted, or throws if it met a fault. */
  boolean run(byte[] recipe) throws IOException {
    Choices choices = new Choices(recipe);
    int seed = choices.below(seeds.size());
    byte[] options = new byte[Target.OPTION_BYTES];
    for (int i = 0; i < options.length; i++) {
      options[i] = (byte) choices.below(256);
    }
    String name = names.get(seed);
    mutantName = "mutant" + name.substring(name.lastIndexOf('.')).toLowerCase(Locale.ROOT);
    String mutant = Mutator.mutate(seeds.get(seed), seeds, choices);
    Files.writeString(mutant(), mutant, StandardCharsets.ISO_8859_1);
    return target.accepts(mutant(), new Choices(options));
  }

  /** Returns the file that holds the latest mutant. */
  Path mutant() {
    return folder.resolve(mutantName);
  }

  private void add(Path file) throws IOException {
    String name = file.getFileName().toString();
    if (Files.size(file) <= LARGEST_SEED_BYTES) {
      Files.copy(file, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
      if (target.reads(file)) {
        names.add(name);
        seeds.add(Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
  }
}
