package jzfirrtl.pass.internal.probes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubField;
import jzfirrtl.ir.internal.Lowered;

/** Follows probes through their defines, and through the ports of modules in both directions. */
final class Tracer {
  /** An instance, and the module that holds it. */
  private record Site(ModuleDef parent, Instance instance) {}

  /** What is known of the probes of one module, by slot. */
  private static final class Probes {
    final Map<Integer, Stmt> definitions = new HashMap<>();
    final Map<Integer, Instance> instances = new HashMap<>();
    final Map<Integer, Integer> portIndices = new HashMap<>();
    final Map<Integer, Trace> traces = new HashMap<>();
    final Map<Integer, Optional<Trace>> inputs = new HashMap<>();
    final BitSet open = new BitSet();
    final List<Site> sites = new ArrayList<>();
  }

  private final Circuit circuit;
  private final Map<ModuleDef, Probes> known = new HashMap<>();

  Tracer(Circuit circuit) {
    this.circuit = circuit;
    for (ModuleDef module : circuit.modules()) {
      if (module.has(Feature.PROBE)) {
        index(module);
      }
    }
  }

  /** Returns where a probe leads within a module, which may be to one of its inputs. */
  Trace trace(ModuleDef module, Expr probe) {
    if (probe instanceof ProbeOf of) {
      return new Trace.Signal(of.target(), of.isWritable());
    }
    Probes probes = probesOf(module);
    Ref ref = (Ref) probe;
    Trace trace = probes.traces.get(ref.slot());
    if (trace == null) {
      if (probes.open.get(ref.slot())) {
        Stmt definition = probes.definitions.get(ref.slot());
        Location place = definition == null ? ref.root().location() : definition.location();
        throw new DiagnosticException(ProbeRule.PROBE_CYCLE, place, ref);
      }
      probes.open.set(ref.slot());
      try {
        trace = follow(module, probes, ref);
      } finally {
        probes.open.clear(ref.slot());
      }
      probes.traces.put(ref.slot(), trace);
    }
    return trace;
  }

  /**
   * Returns where a probe that is read or forced leads in every instance of its module; nothing if
   * that depends on an instance, and there is none.
   */
  Optional<Trace> resolve(ModuleDef module, Expr probe) {
    Trace trace = trace(module, probe);
    if (!(trace instanceof Trace.Input input)) {
      return Optional.of(trace);
    }
    Probes probes = probesOf(module);
    Optional<Trace> agreed = probes.inputs.get(input.port());
    if (agreed == null) {
      agreed = Optional.empty();
      for (Site site : probes.sites) {
        Optional<Trace> seen =
            resolve(site.parent, site.instance.decl().field(input.port()))
                .map(outside -> fromInside(site, outside, probe));
        if (seen.isPresent() && agreed.isPresent() && !seen.equals(agreed)) {
          throw new DiagnosticException(
              ProbeRule.PROBE_AMBIGUOUS, Location.UNKNOWN, probe, module.name());
        }
        agreed = seen.isPresent() ? seen : agreed;
      }
      probes.inputs.put(input.port(), agreed);
    }
    return agreed;
  }

  private Trace follow(ModuleDef module, Probes probes, Ref ref) {
    Stmt definition = probes.definitions.get(ref.slot());
    if (definition != null) {
      return trace(
          module,
          definition instanceof Define define ? define.source() : ((Node) definition).value());
    }
    Integer port = probes.portIndices.get(ref.slot());
    if (port != null && ref.flow() == Flow.SOURCE) {
      return new Trace.Input(port);
    }
    if (!module.hasBody()) {
      return new Trace.External(ref.root());
    }
    Instance instance = probes.instances.get(ref.root().slot());
    if (instance == null || ref.flow() != Flow.SOURCE || !(ref instanceof SubField output)) {
      throw new DiagnosticException(
          ProbeRule.PROBE_UNDEFINED, ref.root().location(), ref, module.name());
    }
    ModuleDef child = circuit.module(instance.module());
    Trace inside = trace(child, child.ports().get(output.index()));
    return inside instanceof Trace.Input turn
        ? trace(module, instance.decl().field(turn.port()))
        : new Trace.Down(instance.decl(), child, inside);
  }

  /** Only a layer's module may look up: it is a part of the module that instantiates it. */
  private static Trace fromInside(Site site, Trace outside, Expr probe) {
    if (outside instanceof Trace.Down down && down.instance() == site.instance.decl()) {
      return down.rest();
    }
    for (Annotation annotation : site.parent.annotations()) {
      if (annotation.target() == site.instance.decl() && annotation.is(Lowered.LAYER_INSTANCE)) {
        return new Trace.Up(site.parent, outside);
      }
    }
    throw new DiagnosticException(
        ProbeRule.PROBE_UPWARD, Location.UNKNOWN, probe, site.instance.module());
  }

  private void index(ModuleDef module) {
    Probes probes = probesOf(module);
    for (int i = 0; i < module.ports().size(); i++) {
      if (module.ports().get(i).has(Feature.PROBE)) {
        probes.portIndices.put(module.ports().get(i).slot(), i);
      }
    }
    for (Stmt stmt : module.body()) {
      if (stmt instanceof Define define) {
        probes.definitions.put(define.sink().slot(), define);
      } else if (stmt instanceof Node node && node.decl().has(Feature.PROBE)) {
        probes.definitions.put(node.decl().slot(), node);
      } else if (stmt instanceof Instance instance && instance.decl().has(Feature.PROBE)) {
        probes.instances.put(instance.decl().slot(), instance);
        probesOf(circuit.module(instance.module())).sites.add(new Site(module, instance));
      }
    }
  }

  private Probes probesOf(ModuleDef module) {
    return known.computeIfAbsent(module, unused -> new Probes());
  }
}
