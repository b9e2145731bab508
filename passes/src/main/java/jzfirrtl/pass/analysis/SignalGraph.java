package jzfirrtl.pass.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.ChirrtlMemory;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Match;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.When;
import org.jgrapht.Graph;
import org.jgrapht.graph.AsUnmodifiableGraph;
import org.jgrapht.graph.DirectedPseudograph;

/**
 * Which signals are computed from which, for JGraphT's algorithms. It takes modules in the forms
 * {@code GROUND} and {@code WHEN_FREE}. What a {@code force} does is left out.
 *
 * <pre>{@code
 * Graph<Vertex, Edge> graph = SignalGraph.of(module);
 * Graph<Vertex, Edge> logic = new MaskSubgraph<>(graph, v -> false, e -> !e.isCombinational());
 * }</pre>
 */
public final class SignalGraph {
  /**
   * One ground signal: a port, wire, node or register, or one leaf of a port, instance or memory.
   *
   * @param leaf the index of the leaf in the declaration's type
   */
  public record Vertex(ModuleDef module, Decl decl, int leaf) {
    /** Returns the vertex of a static, ground reference in a module. */
    public static Vertex of(ModuleDef module, Ref signal) {
      return new Vertex(module, signal.root(), signal.slot() - signal.root().slot());
    }

    /** Returns a reference to this signal in its module. */
    public Ref ref() {
      return decl.leaf(leaf);
    }

    /** Returns the module and the signal as an annotation's target does, as in {@code Core>pc}. */
    @Override
    public String toString() {
      return module + ">" + ref();
    }
  }

  /**
   * Says that {@code to} is computed from {@code from}.
   *
   * @param isCombinational false if a register, a latch or a memory's storage is between them
   */
  public record Edge(Vertex from, Vertex to, boolean isCombinational) {}

  private final Graph<Vertex, Edge> graph;
  private final ModuleDef module;

  private SignalGraph(Graph<Vertex, Edge> graph, ModuleDef module) {
    this.graph = graph;
    this.module = module;
  }

  /**
   * Returns the graph of one module. Paths end at the inputs of its instances, and start at their
   * outputs.
   *
   * @throws IllegalArgumentException if the module is not in the forms that are needed
   */
  public static Graph<Vertex, Edge> of(ModuleDef module) {
    Graph<Vertex, Edge> graph = new DirectedPseudograph<>(null, null, false);
    new SignalGraph(graph, module).addModule();
    return new AsUnmodifiableGraph<>(graph);
  }

  /**
   * Returns the graphs of all modules, with each instance's ports joined to those of its module. A
   * module is there only once, so a path may enter it by one instance and leave by another; {@code
   * inline{flatten=true}} leaves no such path.
   *
   * @throws IllegalArgumentException if a module is not in the forms that are needed
   */
  public static Graph<Vertex, Edge> of(Circuit circuit) {
    Graph<Vertex, Edge> graph = new DirectedPseudograph<>(null, null, false);
    circuit.modules().forEach(module -> new SignalGraph(graph, module).addModule());
    for (InstanceGraph.Edge use : InstanceGraph.of(circuit).edgeSet()) {
      new SignalGraph(graph, use.parent()).join(use.instance().decl(), use.child());
    }
    return new AsUnmodifiableGraph<>(graph);
  }

  private void addModule() {
    module.forEachDecl(decl -> leavesOf(decl).forEach(graph::addVertex));
    module.forEachStatement(this::add);
  }

  private void join(Decl instance, ModuleDef child) {
    int next = 0;
    for (Decl port : child.ports()) {
      for (int leaf = 0; leaf < port.type().leafCount(); leaf++) {
        Vertex outer = new Vertex(module, instance, next++);
        Vertex inner = new Vertex(child, port, leaf);
        boolean analog = inner.ref().type().is(GroundType.Kind.ANALOG);
        boolean input = inner.ref().flow() == Flow.SOURCE;
        if (input || analog) {
          link(outer, inner, true);
        }
        if (!input || analog) {
          link(inner, outer, true);
        }
      }
    }
  }

  private void add(Stmt stmt) {
    if (stmt instanceof When || stmt instanceof Match || stmt instanceof ChirrtlMemory) {
      throw notLowered();
    } else if (stmt instanceof Node node) {
      feed(node.decl(), node.value(), true);
    } else if (stmt instanceof Connect connect) {
      feed(connect.sink(), connect.source(), connect.sink().root().kind() != Decl.Kind.REGISTER);
    } else if (stmt instanceof Define define) {
      feed(define.sink(), define.source(), true);
    } else if (stmt instanceof Register register) {
      register.forEachExpr(control -> feed(register.decl(), control, false));
    } else if (stmt instanceof Memory memory) {
      addMemory(memory);
    } else if (stmt instanceof Attach) {
      stmt.forEachExpr(net -> stmt.forEachExpr(other -> feedUnlessSame((Ref) net, other)));
    } else if (stmt instanceof IntrinsicCall use && use.call().name().equals(Intrinsics.DRIVE)) {
      List<Expr> operands = use.call().operands();
      operands.forEach(operand -> feedUnlessSame((Ref) operands.get(0), operand));
    }
  }

  private void addMemory(Memory memory) {
    List<Vertex> stored = new ArrayList<>();
    List<Vertex> read = new ArrayList<>();
    for (int i = 0; i < memory.ports().size(); i++) {
      Ref port = memory.decl().field(i);
      Memory.PortKind kind = memory.ports().get(i).kind();
      List<Vertex> inputs = new ArrayList<>(leavesOf(port));
      if (kind != Memory.PortKind.WRITER) {
        List<Vertex> data = leavesOf(port.field(kind == Memory.PortKind.READER ? "data" : "rdata"));
        inputs.removeAll(new HashSet<>(data));
        read.addAll(data);
        for (Vertex leaf : data) {
          link(Vertex.of(module, port.field("addr")), leaf, memory.readLatency() == 0);
          link(Vertex.of(module, port.field("en")), leaf, memory.readLatency() == 0);
          link(Vertex.of(module, port.field("clk")), leaf, false);
        }
      }
      if (kind != Memory.PortKind.READER) {
        stored.addAll(inputs);
      }
    }
    stored.forEach(from -> read.forEach(to -> link(from, to, false)));
  }

  private void feedUnlessSame(Ref net, Expr source) {
    if (source != net) {
      feed(net, source, true);
    }
  }

  private void feed(Ref sink, Expr source, boolean isCombinational) {
    if (source instanceof Ref ref) {
      link(groundVertex(ref), groundVertex(sink), isCombinational);
      return;
    }
    boolean isLatch = source instanceof Intrinsic call && call.name().equals(Intrinsics.LATCH);
    for (int i = 0; i < source.operandCount(); i++) {
      feed(sink, source.operand(i), isCombinational && !isLatch);
    }
  }

  private Vertex groundVertex(Ref signal) {
    if (!signal.isStatic() || signal.type().leafCount() != 1) {
      throw notLowered();
    }
    return Vertex.of(module, signal);
  }

  private List<Vertex> leavesOf(Ref signal) {
    return IntStream.range(0, signal.type().leafCount())
        .mapToObj(leaf -> Vertex.of(module, signal.leaf(leaf)))
        .toList();
  }

  private void link(Vertex from, Vertex to, boolean isCombinational) {
    graph.addEdge(from, to, new Edge(from, to, isCombinational));
  }

  private IllegalArgumentException notLowered() {
    return new IllegalArgumentException(
        "the signal graph of '" + module + "' needs the forms GROUND and WHEN_FREE");
  }
}
