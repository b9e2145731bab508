package jzfirrtl.tests.annotated;

import static jzfirrtl.annotation.internal.AnnotationClasses.WIRING_SINK;
import static jzfirrtl.annotation.internal.AnnotationClasses.WIRING_SOURCE;
import static jzfirrtl.tests.annotated.Fixtures.list;
import static jzfirrtl.tests.annotated.Fixtures.modules;
import static jzfirrtl.tests.annotated.Fixtures.note;
import static jzfirrtl.tests.annotated.Fixtures.only;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import org.junit.jupiter.api.Test;

class WiringTest {
  private static final String TILES =
      """
      module Producer :
        input i : UInt<4>
        when eq(i, UInt<1>(0)) :
          node inverse = not(i)
      module Consumer :
        output o : SInt<4>
        wire taken : SInt<4>
        connect taken, SInt<4>(0)
        connect o, taken
      module Tile :
        input i : UInt<4>
        output o : SInt<4>
        inst consumer of Consumer
        inst producer of Producer
        invalidate consumer
        connect producer.i, i
        connect o, consumer.o
      public module Top :
        input i : UInt<4>[2]
        output o : SInt<4>[2]
        inst a of Tile
        inst b of Tile
        connect a.i, i[0]
        connect b.i, i[1]
        connect o[0], a.o
        connect o[1], b.o
      """;
  private static final String SOURCE = source("Top.Producer.inverse");
  private static final String SINK = sink("Top.Consumer.taken");

  private static String source(String target) {
    return note(WIRING_SOURCE, target, "'pin':'my pin'");
  }

  private static String sink(String target) {
    return note(WIRING_SINK, target, "'pin':'my pin'");
  }

  private static Compiled wired(String... annotations) {
    return modules(TILES).annotated(list(annotations)).compile(only("default"));
  }

  private static List<Long> outputs(Compiled design) {
    Simulator tiles = design.simulator().poke("i_0", 1).poke("i_1", 12);
    return List.of(tiles.peekLong("o_0"), tiles.peekLong("o_1"));
  }

  @Test
  void eachSinkTakesTheNearestSource() {
    assertEquals(List.of(-2L, 3L), outputs(wired(SOURCE, SINK)));
  }

  @Test
  void sourceAboveReachesEverySink() {
    assertEquals(List.of(-4L, -4L), outputs(wired(source("~|Top>i[1]"), SINK)));
  }

  @Test
  void pathsChooseOneSourceAndOneSink() {
    String from = source("~|Top/b:Tile/producer:Producer>inverse");
    String to = sink("~|Top/a:Tile/consumer:Consumer>taken");
    assertEquals(List.of(3L, 0L), outputs(wired(from, to)));
  }

  @Test
  void pinsThatCannotBeRoutedAreErrors() {
    wired(SINK).refuses("WIRING_SOURCE", 9);
    wired(SOURCE, sink("~|Top>o[0]")).refuses("WIRING_SOURCE", 20);
    wired(SOURCE, source("~|Top>i[0]"), SINK).refuses("WIRING_SOURCE", 21);
    wired(source("~|Top>i"), SINK).refuses("WIRING_TYPE", 9);
    wired(SOURCE, sink("~|Tile>i")).refuses("WIRING_TYPE", 13);
    modules(TILES.replace("module Producer", "public module Producer"))
        .annotated(list(SOURCE, SINK))
        .compile(only("wiring"))
        .refuses("WIRING_PORT", 3);
  }
}
