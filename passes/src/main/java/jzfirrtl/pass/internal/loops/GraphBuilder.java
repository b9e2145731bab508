package jzfirrtl.pass.internal.loops;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.When;
import jzfirrtl.ir.internal.Lowered;
import org.jspecify.annotations.Nullable;

/**
 * Makes the graph of one module in ground form. Each slot is a node. Further nodes stand for
 * conditions, and for junctions inside instances.
 */
final class GraphBuilder {
  /** The index of each field that decides what a memory's port reads, and of the data. */
  private static final int ADDRESS = 0;

  private static final int ENABLE = 1;
  private static final int READ_DATA = 3;

  private final ModuleDef module;
  private final DependencyGraph graph;

  /** The conditions around the statement at hand, outermost and so lowest first. */
  private int[] conditions = new int[16];

  private int depth;

  /**
   * For each slot, the first node that can be a new condition to it. A lower one is around its
   * declaration, or has its edge already.
   */
  private final int[] firstNewCondition;

  private final @Nullable List<Stmt> causes;

  /** Takes an empty list for the statement that makes each edge, if those are wanted. */
  GraphBuilder(ModuleDef module, @Nullable List<Stmt> causes) {
    this.module = module;
    this.graph = new DependencyGraph(module.slotCount());
    this.firstNewCondition = new int[module.slotCount()];
    this.causes = causes;
  }

  DependencyGraph build(LoopSearch search) {
    List<Instance> instances = new ArrayList<>();
    addAll(module.body(), instances);
    // Instances go last, which gives other threads the time to summarise their modules.
    for (Instance instance : instances) {
      PortPaths paths = search.of(instance.module()).paths();
      if (!paths.isEmpty()) {
        paths.addTo(graph, instance.decl().slot());
        blame(instance);
      }
    }
    return graph;
  }

  private void addAll(List<Stmt> block, List<Instance> instances) {
    for (int i = 0; i < block.size(); i++) {
      Stmt stmt = block.get(i);
      if (stmt instanceof Node node) {
        addReads(node.decl().slot(), node.value());
      } else if (stmt instanceof Connect connect) {
        addConnect(connect.sink(), connect.source());
      } else if (stmt instanceof When when) {
        addWhen(when, instances);
      } else if (stmt instanceof Declaration declaration) {
        addDeclaration(declaration, instances);
      } else if (stmt instanceof LayerBlock layer) {
        addAll(layer.body(), instances);
      } else if (stmt instanceof Define define) {
        addReads(define.sink().slot(), define.source());
      }
      if (causes != null) {
        blame(stmt);
      }
    }
  }

  private void addConnect(Ref sink, Expr source) {
    if (sink.root().kind() == Decl.Kind.REGISTER) {
      return;
    }
    int slot = sink.slot();
    addReads(slot, source);
    for (int i = depth - 1; i >= 0 && conditions[i] >= firstNewCondition[slot]; i--) {
      graph.addEdge(slot, conditions[i]);
    }
    firstNewCondition[slot] = graph.nodeCount();
  }

  private void addWhen(When when, List<Instance> instances) {
    int condition = graph.addNodes(1);
    addReads(condition, when.condition());
    blame(when);
    if (depth == conditions.length) {
      conditions = Arrays.copyOf(conditions, depth * 2);
    }
    conditions[depth++] = condition;
    addAll(when.then(), instances);
    addAll(when.otherwise(), instances);
    depth--;
  }

  private void addDeclaration(Declaration stmt, List<Instance> instances) {
    Decl decl = stmt.decl();
    if (depth > 0) {
      int end = decl.slot() + decl.type().leafCount();
      Arrays.fill(firstNewCondition, decl.slot(), end, graph.nodeCount());
    }
    if (stmt instanceof Instance instance) {
      instances.add(instance);
    } else if (stmt instanceof Memory memory && memory.readLatency() == 0) {
      for (int i = 0; i < memory.ports().size(); i++) {
        addMemoryPort(decl.field(i), memory.ports().get(i).kind());
      }
    }
  }

  private void addMemoryPort(Ref port, Memory.PortKind kind) {
    if (kind == Memory.PortKind.WRITER) {
      return;
    }
    Ref data = port.field(READ_DATA);
    for (int i = 0; i < data.type().leafCount(); i++) {
      graph.addEdge(data.slot() + i, port.field(ADDRESS).slot());
      graph.addEdge(data.slot() + i, port.field(ENABLE).slot());
    }
  }

  private void addReads(int node, Expr value) {
    if (value instanceof Ref ref) {
      graph.addEdge(node, ref.slot());
    } else if (value instanceof Prim prim) {
      addReads(node, prim.first());
      if (prim.second() != prim.first()) {
        addReads(node, prim.second());
      }
      if (prim.third() != prim.first()) {
        addReads(node, prim.third());
      }
    } else if (!(value instanceof Literal || (value instanceof Intrinsic call && isState(call)))) {
      for (int i = 0; i < value.operandCount(); i++) {
        addReads(node, value.operand(i));
      }
    }
  }

  private static boolean isState(Intrinsic call) {
    return switch (call.name()) {
      case Intrinsics.LATCH -> true;
      case Lowered.CLOCK_DIVIDER -> !call.parameter("POW_2").orElse("").equals("0");
      case Lowered.DPI -> !call.parameter("clocked").orElse("0").equals("0");
      default -> false;
    };
  }

  /** Makes a statement the cause of the edges that have none yet. */
  private void blame(Stmt stmt) {
    while (causes != null && causes.size() < graph.edgeCount()) {
      causes.add(stmt);
    }
  }
}
