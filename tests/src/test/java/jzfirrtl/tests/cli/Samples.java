package jzfirrtl.tests.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jzfirrtl.compiler.internal.cli.Main;

/** Small designs, and ways to look at a folder. */
final class Samples {
  static final String INVERTER =
      """
      FIRRTL version 4.0.0
      circuit Top :
        module Child :
          input a : UInt<4>
          output o : UInt<4>
          connect o, not(a)
        public module Top :
          input a : UInt<4>
          output o : UInt<4>
          inst child of Child
          connect child.a, a
          connect o, child.o
      """;

  static final String FAULTY = INVERTER.replace("not(a)", "not(b) @[Child.scala 7:9]");

  private Samples() {}

  /** Returns the path of everything in a folder, sorted. */
  static List<String> listing(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.skip(1).map(path -> folder.relativize(path).toString()).sorted().toList();
    }
  }

  /** Returns the words that start the command line in a process of its own. */
  static List<String> java(String option, String... words) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(option, "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-cp"));
    command.add(System.getProperty("java.class.path"));
    command.add(Main.class.getName());
    command.addAll(List.of(words));
    return command;
  }
}
