package jzfirrtl.tests.architecture;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import jzfirrtl.tests.harness.Tools;

/** The classes of the product, without its tests, and the files that are generated from them. */
final class Product {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("test-classes/") && !place.contains("test/jzfirrtl/"))
          .importPackages("jzfirrtl");

  private Product() {}

  /** Asserts what a checked-in file holds; with {@code -Dregenerate}, writes it instead. */
  static void assertGenerated(String path, String expected) throws IOException {
    Path file = Tools.ROOT.resolve(path);
    if (System.getProperty("regenerate") != null) {
      Files.writeString(file, expected);
    }
    List<String> held = Files.readAllLines(file);
    List<String> wanted = expected.lines().toList();
    assertTrue(
        held.equals(wanted),
        () ->
            path
                + " is out of date. If that is meant, run: mvn verify -Dregenerate\n"
                + missing(held, wanted, "- ")
                + missing(wanted, held, "+ "));
  }

  private static String missing(List<String> lines, List<String> from, String mark) {
    Set<String> present = new HashSet<>(from);
    return lines.stream()
        .filter(line -> !present.contains(line))
        .map(line -> mark + line + "\n")
        .collect(Collectors.joining());
  }
}
