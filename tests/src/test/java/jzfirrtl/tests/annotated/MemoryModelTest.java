package jzfirrtl.tests.annotated;

import static jzfirrtl.tests.annotated.Fixtures.list;
import static jzfirrtl.tests.annotated.Fixtures.modules;
import static jzfirrtl.tests.annotated.Fixtures.note;
import static jzfirrtl.tests.annotated.Fixtures.only;
import static jzfirrtl.tests.annotated.Fixtures.statements;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Types;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import org.junit.jupiter.api.Test;

/** Lowered memories of random shapes, against a model of the specification's text. */
class MemoryModelTest {
  private static final int[] WIDTHS = {3, 0, 2, 4};
  private static final List<String> FIELDS = List.of("a", "z", "s", "b");
  private static final String WORD = "{a : UInt<3>, z : UInt<0>, s : SInt<2>, b : UInt<4>}";
  private static final String MASK = "UInt<1>[4]";
  private static final int CYCLES = 40;

  /** What one port is asked in one cycle. */
  private record Request(boolean reads, boolean writes, int address, int[] data, boolean[] mask) {}

  /** {@code maskOf} says which mask input each field takes, so that some share one. */
  private record Shape(
      int depth,
      int readLatency,
      int writeLatency,
      boolean old,
      List<String> kinds,
      int[] maskOf) {}

  @Test
  void arraysBehaveAsSpecified() {
    check("inferred");
  }

  @Test
  void registersBehaveAsSpecified() {
    check("registers");
  }

  private static void check(String style) {
    int compared = 0;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed * 7919L);
      Shape shape = randomShape(random);
      Compiled design =
          modules(text(shape))
              .annotated(list(note(Annotations.MEMORY_FILL, "~|Top>m", "'value':0")))
              .compile(only("lower-memories{style=" + style + "}"));
      assertTrue(!style.equals("registers") || statements(design, "Top", Memory.class).isEmpty());
      compared += run(shape, Simulator.of(design.circuit(), Simulator.Mode.ZERO), random, seed);
    }
    assertTrue(compared > 500);
  }

  private static Shape randomShape(Random random) {
    List<String> kinds = new ArrayList<>(List.of("reader", "writer", "readwriter", "writer"));
    Collections.shuffle(kinds, random);
    return new Shape(
        1 + random.nextInt(5),
        random.nextInt(4),
        1 + random.nextInt(3),
        random.nextBoolean(),
        kinds.subList(0, 2 + random.nextInt(3)),
        random.ints(4, 0, 2).toArray());
  }

  private static String text(Shape shape) {
    StringBuilder ports = new StringBuilder("input clock : Clock\n");
    StringBuilder memory = new StringBuilder();
    StringBuilder connects = new StringBuilder();
    for (int i = 0; i < shape.kinds.size(); i++) {
      String kind = shape.kinds.get(i);
      String w = kind.equals("readwriter") ? "w" : "";
      ports.append(
          "input i%d : {en : UInt<1>, wmode : UInt<1>, addr : UInt<%d>, data : %s, mask : %s}\n"
              .formatted(i, Types.indexWidth(shape.depth), WORD, MASK));
      memory.append("  %s => p%d\n".formatted(kind, i));
      String lines =
          "connect m.p#.clk, clock\nconnect m.p#.en, i#.en\nconnect m.p#.addr, i#.addr\n";
      if (!kind.equals("writer")) {
        ports.append("output o%d : %s\n".formatted(i, WORD));
        lines += "connect o#, m.p#." + (w.isEmpty() ? "data" : "rdata") + "\n";
      }
      if (!kind.equals("reader")) {
        lines += "connect m.p#." + w + "data, i#.data\n";
        for (int f = 0; f < FIELDS.size(); f++) {
          lines +=
              "connect m.p#.%smask.%s, i#.mask[%d]\n".formatted(w, FIELDS.get(f), shape.maskOf[f]);
        }
      }
      lines += w.isEmpty() ? "" : "connect m.p#.wmode, i#.wmode\n";
      connects.append(lines.replace("#", String.valueOf(i)));
    }
    String header =
        """
        mem m :
          data-type => %s
          depth => %d
          read-latency => %d
          write-latency => %d
          read-under-write => %s
        """
            .formatted(
                WORD,
                shape.depth,
                shape.readLatency,
                shape.writeLatency,
                shape.old ? "old" : "new");
    return "public module Top :\n" + (ports + header + memory + connects).indent(2);
  }

  private static int run(Shape shape, Simulator simulator, Random random, int seed) {
    List<List<Request>> history = new ArrayList<>();
    List<int[][]> contents = new ArrayList<>();
    contents.add(new int[shape.depth][WIDTHS.length]);
    int compared = 0;
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      history.add(drive(shape, simulator, random));
      int asked = cycle - shape.readLatency;
      for (int port = 0; asked >= 0 && port < shape.kinds.size(); port++) {
        Request request = history.get(asked).get(port);
        int[] word = contents.get(shape.old ? asked : cycle)[request.address];
        for (int f = 0; request.reads && f < WIDTHS.length; f++) {
          long seen = simulator.peekLong("o" + port + "." + FIELDS.get(f));
          assertEquals(word[f], seen & ((1 << WIDTHS[f]) - 1), "seed " + seed + " cycle " + cycle);
          compared++;
        }
      }
      int issued = cycle - shape.writeLatency + 1;
      contents.add(written(contents.get(cycle), issued < 0 ? List.of() : history.get(issued)));
      simulator.step();
    }
    return compared;
  }

  private static int[][] written(int[][] before, List<Request> requests) {
    int[][] after = Arrays.stream(before).map(int[]::clone).toArray(int[][]::new);
    for (Request request : requests) {
      for (int f = 0; request.writes && f < WIDTHS.length; f++) {
        if (request.mask[f]) {
          after[request.address][f] = request.data[f];
        }
      }
    }
    return after;
  }

  /** Writers never meet at a word, since the specification leaves that open. */
  private static List<Request> drive(Shape shape, Simulator simulator, Random random) {
    List<Request> requests = new ArrayList<>();
    Set<Integer> taken = new HashSet<>();
    for (int port = 0; port < shape.kinds.size(); port++) {
      String kind = shape.kinds.get(port);
      String input = "i" + port + ".";
      int address = random.nextInt(shape.depth);
      boolean writing =
          kind.equals("writer") || (kind.equals("readwriter") && random.nextBoolean());
      boolean enabled = random.nextInt(4) > 0 && (!writing || taken.add(address));
      int maskBits = random.nextInt(4);
      int[] data = new int[WIDTHS.length];
      boolean[] mask = new boolean[WIDTHS.length];
      for (int f = 0; f < WIDTHS.length; f++) {
        data[f] = random.nextInt(1 << WIDTHS[f]);
        mask[f] = (maskBits >> shape.maskOf[f] & 1) == 1;
        simulator.poke(input + "data." + FIELDS.get(f), data[f]);
      }
      simulator.poke(input + "mask[0]", maskBits & 1).poke(input + "mask[1]", maskBits >> 1);
      simulator.poke(input + "addr", address).poke(input + "en", enabled ? 1 : 0);
      simulator.poke(input + "wmode", writing ? 1 : 0);
      requests.add(new Request(enabled && !writing, enabled && writing, address, data, mask));
    }
    return requests;
  }
}
