package jzfirrtl.tests.plugin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.lab.Simulator;
import jzfirrtl.pass.analysis.FreshNames;
import jzfirrtl.pass.analysis.InstanceGraph;
import jzfirrtl.pass.analysis.Ports;
import jzfirrtl.pass.analysis.SignalGraph;
import jzfirrtl.pass.analysis.SignalGraph.Edge;
import jzfirrtl.pass.analysis.SignalGraph.Vertex;
import jzfirrtl.pass.analysis.Uses;
import jzfirrtl.tests.harness.Design;
import org.jgrapht.Graph;
import org.jgrapht.graph.MaskSubgraph;
import org.jgrapht.traverse.BreadthFirstIterator;
import org.junit.jupiter.api.Test;

class AnalysisTest {
  private static final Design DESIGN =
      Design.of(
          """
          FIRRTL version 4.0.0
          circuit Top :
            module Leaf :
              input in : UInt<2>
              output out : UInt<2>
              connect out, not(in)
            module Middle :
              input io : {in : UInt<2>, flip out : UInt<2>}
              inst x of Leaf
              inst y of Leaf
              connect x.in, io.in
              connect y.in, x.out
              connect io.out, y.out
            public module Top :
              input clock : Clock
              input a : UInt<2>
              input b : UInt<2>
              output late : UInt<2>
              output word : UInt<2>
              reg r : UInt<2>, clock
              inst middle of Middle
              mem m :
                data-type => UInt<2>
                depth => 4
                read-latency => 0
                write-latency => 1
                reader => rd
                writer => wr
              invalidate m
              connect middle.io.in, a
              connect r, middle.io.out
              connect late, r
              connect m.rd.addr, a
              connect m.wr.data, b
              connect word, m.rd.data
          """);

  private static Circuit after(String passes) {
    return DESIGN.compile("--emit", "firrtl", "--passes=" + passes).circuit();
  }

  private static Decl port(ModuleDef module, String name) {
    return module.ports().get(module.instanceType().indexOf(name));
  }

  /** Returns the outputs of the main module that one of its inputs reaches. */
  private static Set<String> reached(Graph<Vertex, Edge> graph, ModuleDef top, String input) {
    Set<String> outputs = new TreeSet<>();
    new BreadthFirstIterator<>(graph, Vertex.of(top, port(top, input)))
        .forEachRemaining(
            signal -> {
              if (signal.module() == top && signal.decl().kind() == Decl.Kind.OUTPUT) {
                outputs.add(signal.decl().name());
              }
            });
    return outputs;
  }

  @Test
  void theSignalGraphFollowsInstancesRegistersAndMemories() {
    Circuit circuit = after("expand-whens");
    ModuleDef top = circuit.main();
    Graph<Vertex, Edge> whole = SignalGraph.of(circuit);
    assertEquals(Set.of("late", "word"), reached(whole, top, "a"));
    assertEquals(Set.of("word"), reached(whole, top, "b"));
    assertEquals(Set.of("word"), reached(SignalGraph.of(top), top, "a"));
    Graph<Vertex, Edge> logic = new MaskSubgraph<>(whole, v -> false, e -> !e.isCombinational());
    assertEquals(Set.of("word"), reached(logic, top, "a"));
    assertEquals(Set.of(), reached(logic, top, "b"));
  }

  @Test
  void theSignalGraphRefusesAWhen() {
    ModuleDef module =
        Design.module("input c : UInt<1>\nwhen c :\n  node n = c")
            .compile("--emit", "firrtl")
            .circuit()
            .main();
    assertThrows(IllegalArgumentException.class, () -> SignalGraph.of(module));
  }

  @Test
  void theInstanceGraphHasAnEdgeForEachInstance() {
    Circuit circuit = after("scalarize");
    Graph<ModuleDef, InstanceGraph.Edge> graph = InstanceGraph.of(circuit);
    assertEquals(2, graph.getAllEdges(circuit.module("Middle"), circuit.module("Leaf")).size());
    assertEquals(0, graph.inDegreeOf(circuit.main()));
  }

  @Test
  void usesTellReadersFromDrivers() {
    ModuleDef top = after("scalarize").main();
    Uses uses = Uses.of(top);
    assertEquals(
        List.of(30, 33),
        uses.readers(port(top, "a")).stream().map(stmt -> stmt.location().line()).toList());
    assertEquals(32, uses.drivers(port(top, "late")).get(0).location().line());
    assertEquals(List.of(), uses.readers(port(top, "late")));
  }

  @Test
  void aFreshNameAvoidsTheLeavesOfPorts() {
    FreshNames names = FreshNames.of(DESIGN.compile("--emit", "firrtl").circuit().module("Middle"));
    assertEquals("io_in_0", names.take("io.in"));
    assertEquals("z", names.take("z"));
    assertEquals("z_0", names.take("z"));
  }

  @Test
  void aRaisedInputIsSharedOrEachInstancesOwn() {
    Circuit before = after("expand-whens");
    Circuit changed = withKeyAndTap(before);
    Simulator shared = Simulator.of(Ports.raiseSharingInputs(before, changed)).poke("key", 1);
    assertEquals(1, shared.peekLong("middle_x_tap"));
    assertEquals(2, shared.peekLong("middle_y_tap"));
    Simulator apart = Simulator.of(Ports.raise(before, changed)).poke("middle_x_key", 1);
    assertEquals(1, apart.peekLong("middle_x_tap"));
    assertEquals(3, apart.peekLong("middle_y_tap"));
  }

  @Test
  void instancesFollowTheirModuleWithoutNewPortsAbove() {
    Circuit before = after("expand-whens");
    Circuit updated = Ports.updateInstances(withKeyAndTap(before));
    ModuleDef middle = updated.module("Middle");
    assertEquals(before.module("Middle").instanceType(), middle.instanceType());
    assertEquals(updated.module("Leaf").instanceType(), middle.instances().get(0).decl().type());
  }

  private static Circuit withKeyAndTap(Circuit before) {
    Rewriter addsPorts =
        new Rewriter(before.module("Leaf")) {
          @Override
          protected void end() {
            Decl key = addPort(Decl.Kind.INPUT, "key", GroundType.uint(2));
            Decl tap = addPort(Decl.Kind.OUTPUT, "tap", GroundType.uint(2));
            connect(tap, Prim.of(Op.XOR, key, port(module(), "in")));
          }
        };
    List<ModuleDef> modules = new ArrayList<>(before.modules());
    modules.set(before.indexOf("Leaf"), addsPorts.run());
    return before.withModules(modules);
  }
}
