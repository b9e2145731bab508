package jzfirrtl.pass.internal.probes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Force;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.ProbeRead;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.internal.Headers;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.pass.internal.Hierarchy;

/**
 * Traces every probe of a circuit, and notes in each module's {@link ProbePlan} what must be named.
 */
final class ProbePlanner {
  private final Circuit circuit;
  private final Diagnostics diagnostics;
  private final Tracer tracer;
  private final Map<ModuleDef, ProbePlan> plans = new HashMap<>();
  private boolean faulty;

  ProbePlanner(Circuit circuit, Diagnostics diagnostics) {
    this.circuit = circuit;
    this.diagnostics = diagnostics;
    this.tracer = new Tracer(circuit);
  }

  /** Returns a plan for each module that has a probe, or none after reporting a fault. */
  Map<ModuleDef, ProbePlan> plan() {
    boolean[] roots = Hierarchy.roots(circuit);
    for (int i = 0; i < roots.length; i++) {
      ModuleDef module = circuit.modules().get(i);
      if (module.has(Feature.PROBE)) {
        planOf(module);
        for (Decl port : roots[i] && module.hasBody() ? module.ports() : List.<Decl>of()) {
          attempt(port.location(), () -> export(module, port));
        }
        for (Stmt stmt : module.body()) {
          attempt(stmt.location(), () -> visit(module, stmt));
        }
      }
    }
    return faulty ? Map.of() : plans;
  }

  private void attempt(Location place, Runnable step) {
    try {
      step.run();
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.orAt(place).diagnostic());
      faulty = true;
    }
  }

  private void export(ModuleDef module, Decl port) {
    if (!(port.type() instanceof ProbeType probe)) {
      return;
    }
    Trace trace = tracer.trace(module, port);
    if (trace instanceof Trace.Input) {
      throw new DiagnosticException(ProbeRule.PROBE_UPWARD, port.location(), port, module.name());
    }
    if (probe.target().width() > 0) {
      Map<String, Object> members = new LinkedHashMap<>();
      members.put("port", port.name());
      path(module, trace, probe.isWritable())
          .forEach(part -> members.put(part.name(), part.value()));
      planOf(module).exports.add(new Annotation(Lowered.EXPORT, members, null));
    }
  }

  private void visit(ModuleDef module, Stmt stmt) {
    if (stmt instanceof Define define) {
      tracer.trace(module, define.sink());
    } else if (stmt instanceof Force force) {
      use(module, force.probe(), true);
    }
    stmt.forEachExpr(expr -> findReads(module, expr));
  }

  private void findReads(ModuleDef module, Expr expr) {
    if (expr instanceof ProbeRead read) {
      use(module, read.probe(), false);
    }
    for (int i = 0; expr.has(Feature.PROBE) && i < expr.operandCount(); i++) {
      findReads(module, expr.operand(i));
    }
  }

  private void use(ModuleDef module, Expr probe, boolean forced) {
    Trace trace = tracer.resolve(module, probe).orElse(null);
    if (trace == null || ((ProbeType) probe.type()).target().width() == 0) {
      return;
    }
    if (!forced && trace instanceof Trace.Signal signal) {
      planOf(module).localReads.put(probe, signal.value());
    } else {
      planOf(module).paths.put(probe, path(module, trace, forced));
    }
  }

  private List<Parameter> path(ModuleDef start, Trace trace, boolean forced) {
    List<String> steps = new ArrayList<>();
    ModuleDef module = start;
    Trace rest = trace;
    while (true) {
      if (rest instanceof Trace.Up up) {
        steps.add(Lowered.UP);
        module = up.module();
        rest = up.rest();
      } else if (rest instanceof Trace.Down down) {
        steps.add(planOf(module).symbolOf(down.instance()));
        module = down.module();
        rest = down.rest();
      } else if (rest instanceof Trace.External external) {
        return List.of(
            Parameter.of("path", String.join(".", steps)),
            inside(module.header(), external.port()));
      } else {
        steps.add(planOf(module).symbolOf((Trace.Signal) rest, forced));
        return List.of(Parameter.of("path", String.join(".", steps)));
      }
    }
  }

  /** An external module's own compilation defines a macro for each probe that has no path here. */
  private Parameter inside(ModuleHeader external, Decl port) {
    String written = external.probePaths().get(port.name());
    if (written != null) {
      return Parameter.of("inside", written);
    }
    String module = Headers.verilogName(external);
    String owner = Lowered.hasOldMacros(circuit.version()) ? module + "_" + module : module;
    return Parameter.of("macro", "ref_" + owner + "_" + port.name());
  }

  private ProbePlan planOf(ModuleDef module) {
    return plans.computeIfAbsent(module, ProbePlan::new);
  }
}
