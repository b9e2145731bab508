package jzfirrtl.lab.internal.reduce;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Wire;
import jzfirrtl.lab.internal.sim.Lowering;
import jzfirrtl.pass.internal.Hierarchy;
import jzfirrtl.pass.internal.PassFailure;
import jzfirrtl.pass.internal.Pipeline;

/**
 * Shrinks a circuit by modules, statements, ports and expressions. Each kind of edit is tried on
 * all of a module's sites, then on halves, and so on; an edit is kept if the circuit is smaller and
 * still interesting.
 */
public final class Reducer {
  private static final List<Edit> EDITS =
      List.of(
          new StatementRemoval(false),
          new StatementRemoval(true),
          new PortRemoval(),
          new ExpressionRemoval(ExpressionRemoval.ZERO),
          new ExpressionRemoval(0),
          new ExpressionRemoval(1),
          new ExpressionRemoval(2));

  /** Passes that may make a circuit larger, but let the edits reach further. */
  private static final List<String> DETOURS = List.of("inline{flatten=true}", "scalarize");

  private final Predicate<Circuit> isInteresting;
  private Circuit best;
  private long bestSize;

  private Reducer(Circuit circuit, Predicate<Circuit> isInteresting) {
    this.isInteresting = isInteresting;
    this.best = circuit;
    this.bestSize = size(circuit);
  }

  /** Returns a small circuit that the test accepts. The test must refuse an illegal one. */
  public static Circuit reduce(Circuit circuit, Predicate<Circuit> isInteresting) {
    Reducer reducer = new Reducer(circuit, isInteresting);
    // With its widths written out, a signal no longer needs the connects that gave them.
    reducer.build(() -> Lowering.apply(circuit)).filter(isInteresting).ifPresent(reducer::keep);
    reducer.shrink();
    for (String pass : DETOURS) {
      Circuit start = reducer.best;
      Optional<Circuit> detour =
          reducer.build(() -> Pipeline.run(pass, start, new Diagnostics(false)).orElse(start));
      if (detour.isPresent() && detour.get() != start && isInteresting.test(detour.get())) {
        Reducer other = new Reducer(detour.get(), isInteresting);
        other.shrink();
        reducer = other.bestSize < reducer.bestSize ? other : reducer;
      }
    }
    return reducer.best;
  }

  private void shrink() {
    long sizeBefore;
    do {
      sizeBefore = bestSize;
      shrinkOutline();
      for (Edit edit : EDITS) {
        for (ModuleDef module : best.modules()) {
          shrink(module.name(), edit);
        }
      }
    } while (bestSize < sizeBefore);
  }

  private void shrinkOutline() {
    attempt(() -> best);
    attempt(() -> best.withAnnotations(List.of()));
    attempt(() -> best.withItems(List.of()));
    List<ModuleDef> smallestFirst = new ArrayList<>(best.modules());
    smallestFirst.sort(Comparator.comparingLong(Reducer::size));
    for (ModuleDef module : smallestFirst) {
      if (module.hasBody() && best.indexOf(module.name()) >= 0) {
        attempt(() -> withMain(module.name()));
      }
    }
    for (ModuleDef module : best.modules()) {
      attempt(() -> Edit.replacing(best, module.withAnnotations(List.of())));
    }
  }

  private Circuit withMain(String name) {
    List<ModuleDef> modules = new ArrayList<>();
    for (ModuleDef module : best.modules()) {
      modules.add(module.withHeader(module.header().withPublic(module.name().equals(name))));
    }
    return best.withModules(modules).withName(name);
  }

  /** Goes from the last sites to the first, so that uses go before what they use. */
  private void shrink(String name, Edit edit) {
    for (int chunk = sites(name, edit); chunk > 0; chunk /= 2) {
      for (int end = sites(name, edit); end > 0; end -= chunk) {
        int from = Math.max(0, end - chunk);
        int to = end;
        if (attempt(() -> edit.apply(best, best.module(name), from, to))) {
          end = Math.min(end, sites(name, edit) + chunk);
        }
      }
    }
  }

  private int sites(String name, Edit edit) {
    return best.indexOf(name) < 0 ? 0 : edit.count(best.module(name));
  }

  private boolean attempt(Supplier<Circuit> edit) {
    Optional<Circuit> smaller =
        build(edit)
            .map(Reducer::pruned)
            .filter(each -> size(each) < bestSize)
            .filter(isInteresting);
    smaller.ifPresent(this::keep);
    return smaller.isPresent();
  }

  /** The IR refuses an ill-typed edit, and a pass may be the very thing that fails. */
  private Optional<Circuit> build(Supplier<Circuit> edit) {
    try {
      return Optional.of(edit.get());
    } catch (DiagnosticException | IllegalArgumentException | PassFailure refused) {
      return Optional.empty();
    }
  }

  private void keep(Circuit circuit) {
    best = circuit;
    bestSize = size(circuit);
  }

  /** Drops the modules that no public one instantiates. */
  private static Circuit pruned(Circuit circuit) {
    boolean[] needed = Hierarchy.roots(circuit);
    int[] order = Hierarchy.bottomUp(circuit);
    for (int i = order.length - 1; i >= 0; i--) {
      for (Instance instance : circuit.modules().get(order[i]).instances()) {
        needed[circuit.indexOf(instance.module())] |= needed[order[i]];
      }
    }
    return circuit.withModules(
        circuit.modules().stream()
            .filter(module -> needed[circuit.indexOf(module.name())])
            .toList());
  }

  private static long size(Circuit circuit) {
    return circuit.items().size()
        + circuit.annotations().size()
        + circuit.modules().stream().mapToLong(Reducer::size).sum();
  }

  /** Weighs the parts so that whatever stands in for something removed is lighter than it. */
  private static long size(ModuleDef module) {
    long[] size = {16L + module.annotations().size()};
    module.ports().forEach(port -> size[0] += 8 + port.type().leafCount());
    module.forEachStatement(
        stmt -> {
          size[0] += stmt instanceof Invalidate || stmt instanceof Wire ? 1 : 8;
          size[0] +=
              stmt instanceof Declaration declaration ? declaration.decl().type().leafCount() : 0;
          stmt.forEachExpr(expr -> size[0] += stmt instanceof Invalidate ? 0 : size(expr));
        });
    return size[0];
  }

  private static long size(Expr expr) {
    long size = expr instanceof Literal ? 1 : 2;
    for (int i = 0; i < expr.operandCount(); i++) {
      size += size(expr.operand(i));
    }
    return size;
  }
}
