package jzfirrtl.pass.internal.loops;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Stmt;
import jzfirrtl.pass.internal.WrittenNames;
import org.jspecify.annotations.Nullable;

/** Words the loops of one module. */
final class LoopReport {
  private static final int MOST_STEPS = 24;

  /** One signal of a loop takes its value from the one before, because of a statement. */
  private record Step(String signal, Stmt cause) {}

  private final ModuleDef module;
  private final WrittenNames names;
  private final DependencyGraph graph;
  private final List<Stmt> causes = new ArrayList<>();
  private final @Nullable Decl[] owners;

  LoopReport(ModuleDef module, LoopSearch search) {
    this.module = module;
    this.names = new WrittenNames(module, search.circuit());
    this.graph = new GraphBuilder(module, causes).build(search);
    Decl[] bySlot = new Decl[graph.nodeCount()];
    module.forEachDecl(
        decl -> Arrays.fill(bySlot, decl.slot(), decl.slot() + decl.type().leafCount(), decl));
    this.owners = bySlot;
  }

  /** Returns the declaration that a node is a leaf of, if it is one. */
  @Nullable Decl owner(int node) {
    return owners[node];
  }

  /** Returns a message with a shortest loop of a component, in the direction of its data. */
  Diagnostic describe(LoopRule rule, int[] component, boolean withDot) {
    List<Step> steps = steps(component);
    Step last = steps.get(steps.size() - 1);
    StringBuilder path = new StringBuilder(last.signal);
    List<Diagnostic.Note> notes = new ArrayList<>();
    String before = last.signal;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (i < MOST_STEPS || i == steps.size() - 1) {
        path.append(" -> ").append(step.signal);
        notes.add(new Diagnostic.Note(step.cause.location(), remark(before, step)));
      } else if (i == MOST_STEPS) {
        path.append(" -> (").append(steps.size() - 1 - MOST_STEPS).append(" more)");
      }
      before = step.signal;
    }
    Location place = last.cause.location();
    if (withDot) {
      notes.add(new Diagnostic.Note(Location.UNKNOWN, dot(steps)));
    }
    Diagnostic message = Diagnostic.of(rule, place, module.name(), path);
    return new Diagnostic(message.severity(), message.rule(), place, message.message(), notes);
  }

  private List<Step> steps(int[] component) {
    List<Integer> edges = Cycles.shortestCycle(graph, component);
    List<Step> steps = new ArrayList<>();
    for (int i = edges.size() - 1; i >= 0; i--) {
      int node = i == 0 ? component[0] : graph.target(edges.get(i - 1));
      Decl owner = owners[node];
      if (owner != null && (!owner.name().isEmpty() || (i == 0 && steps.isEmpty()))) {
        steps.add(
            new Step(names.of(owner.leaf(node - owner.slot())), causes.get(edges.get(i) - 1)));
      }
    }
    return steps;
  }

  private static String remark(String before, Step step) {
    String through = "";
    if (step.cause instanceof Instance instance) {
      through = " inside module '" + instance.module() + "'";
    } else if (step.cause instanceof Memory) {
      through = ", as the read latency is 0";
    }
    return "'" + step.signal + "' depends on '" + before + "'" + through;
  }

  private String dot(List<Step> steps) {
    StringBuilder dot = new StringBuilder("digraph ").append(quoted(module.name())).append(" {");
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      int before = (i == 0 ? steps.size() : i) - 1;
      dot.append(" n" + i + " [label=" + quoted(step.signal) + "];");
      dot.append(" n" + before + " -> n" + i);
      dot.append(" [label=\"line " + step.cause.location().line() + "\"];");
    }
    return dot.append(" }").toString();
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
