package jzfirrtl.pass.internal.probes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.Force;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.IntrinsicCall;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.ProbeRead;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubField;
import jzfirrtl.ir.SubIndex;
import jzfirrtl.ir.internal.Lowered;

/** Carries out the {@link ProbePlan} of one module. */
final class ProbeRewriter extends ProbeRemover {
  private final ProbePlan plan;

  /**
   * The wire that stands for a forced port, by the port's slot: a force must not reach its driver.
   */
  private final Map<Integer, Decl> standIns = new LinkedHashMap<>();

  /** The wire that a local probe is read through, by the expression that it shows. */
  private final Map<Expr, Decl> taps = new LinkedHashMap<>();

  ProbeRewriter(ModuleDef module, ProbePlan plan) {
    super(module);
    this.plan = plan;
  }

  @Override
  protected boolean removes(ProbeType type) {
    return true;
  }

  /** The wires come first and their connects last, as a probe may be used before its target. */
  @Override
  protected void begin() {
    for (ProbePlan.Symbol symbol : plan.signals.values()) {
      if (symbol.forced && symbol.target instanceof Ref ref && !isComponent(ref)) {
        standIns.put(ref.slot(), wire(nameOf(ref) + "_forced", ref.type()));
      }
    }
    plan.exports.forEach(this::annotate);
  }

  @Override
  protected void end() {
    for (ProbePlan.Symbol symbol : plan.instances.values()) {
      name(symbol, (Ref) rewrite(symbol.target));
    }
    for (ProbePlan.Symbol symbol : plan.signals.values()) {
      Expr value = rewrite(symbol.target);
      if (symbol.target instanceof Ref port && standIns.containsKey(port.slot())) {
        Ref outside = (Ref) unforced(port);
        boolean driven = port.flow() == Flow.SINK;
        connect(driven ? outside : (Ref) value, driven ? value : outside);
      }
      boolean named = value instanceof Decl decl && !decl.name().isEmpty();
      name(
          symbol,
          named || (symbol.forced && value instanceof Decl)
              ? (Ref) value
              : node(nameOf(symbol.target) + "_probe", value));
    }
    // Rewriting a target may ask for further taps.
    List<Expr> targets = new ArrayList<>();
    while (targets.size() < taps.size()) {
      int done = targets.size();
      targets = new ArrayList<>(taps.keySet());
      for (Expr target : targets.subList(done, targets.size())) {
        connect(Objects.requireNonNull(taps.get(target)), rewrite(target));
      }
    }
  }

  @Override
  protected void rewrite(Stmt stmt) {
    if (!(stmt instanceof Force force)) {
      super.rewrite(stmt);
      return;
    }
    List<Parameter> path = plan.paths.get(force.probe());
    if (path != null) {
      List<Expr> operands = new ArrayList<>();
      if (force.value() != null) {
        operands.add(rewrite(force.value()));
      }
      if (force.clock() != null) {
        operands.add(rewrite(force.clock()));
      }
      String name = force.value() == null ? Lowered.RELEASE : Lowered.FORCE;
      emit(
          new IntrinsicCall(
              location(),
              rewrite(force.enable()),
              new Intrinsic(name, path, operands, BundleType.EMPTY)));
    }
  }

  @Override
  protected Expr rewrite(Expr expr) {
    if (expr instanceof ProbeRead read) {
      return read(read);
    }
    if (expr instanceof Ref ref) {
      Decl standIn = standIns.isEmpty() ? null : standIns.get(ref.slot());
      return standIn == null || ref.type().isAggregate() ? unforced(ref) : standIn;
    }
    return super.rewrite(expr);
  }

  private Expr unforced(Expr ref) {
    return ref instanceof Decl ? super.rewrite(ref) : ref.map(this::unforced);
  }

  private Expr read(ProbeRead read) {
    Expr local = plan.localReads.get(read.probe());
    if (local != null) {
      return Exprs.cast(taps.computeIfAbsent(local, unused -> wire("", local.type())), read.type());
    }
    List<Parameter> path = plan.paths.get(read.probe());
    return path == null
        ? Exprs.zero(read.type())
        : new Intrinsic(Lowered.READ, path, List.of(), read.type());
  }

  private void name(ProbePlan.Symbol symbol, Ref target) {
    annotate(new Annotation(Lowered.SYMBOL, Map.of("name", symbol.name), target));
    annotate(new Annotation(Annotations.DONT_TOUCH, target));
  }

  private static boolean isComponent(Ref ref) {
    return ref instanceof Decl decl && !decl.isPort();
  }

  private static String nameOf(Expr target) {
    if (target instanceof Decl decl) {
      return decl.name();
    } else if (target instanceof SubField field) {
      return nameOf(field.base()) + "_" + field.name();
    }
    return target instanceof SubIndex element ? nameOf(element.base()) + "_" + element.index() : "";
  }
}
