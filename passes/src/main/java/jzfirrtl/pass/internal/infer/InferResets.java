package jzfirrtl.pass.internal.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;
import jzfirrtl.pass.internal.infer.ResetConstraints.Meeting;
import jzfirrtl.pass.internal.infer.ResetNet.Evidence;

/**
 * Turns each abstract {@code Reset} into {@code AsyncReset} or {@code UInt<1>}, whichever it drives
 * or is driven by. Through a probe the kind travels only from the target to the reader.
 */
public final class InferResets extends BuiltInPass {
  private enum Kind {
    SYNC,
    ASYNC
  }

  private static final Option<Kind> UNDRIVEN =
      Option.choice(
          "undriven", Kind.SYNC, "the kind of a reset that meets no reset of a known kind");

  public InferResets() {
    super(
        "infer-resets",
        "decide whether each abstract Reset is synchronous or asynchronous",
        Set.of(Form.NO_CHOICES, Form.SIZED),
        Set.of(Form.RESETS_KNOWN));
  }

  @Override
  public List<Option<?>> options() {
    return List.of(UNDRIVEN);
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    Diagnostics diagnostics = context.diagnostics();
    List<ResetConstraints> modules = Constraints.collect(circuit, context, ResetConstraints::new);
    List<Meeting> probes = new ArrayList<>();
    boolean consistent = true;
    for (ResetConstraints module : modules) {
      for (Meeting meeting : module.meetings()) {
        if (meeting.throughProbe()) {
          probes.add(meeting);
        } else {
          consistent &= join(meeting, diagnostics);
        }
      }
    }
    for (Meeting probe : probes) {
      probe.source().root().watchers.add(probe.sink().root());
    }
    for (Meeting probe : probes) {
      tellWatchers(probe.source().root());
    }
    settleUndriven(circuit, modules, context);
    for (Meeting probe : probes) {
      consistent &= checkProbe(probe, diagnostics);
    }
    return consistent
        ? Retyper.apply(circuit, context, modules, solved -> new CastRetyper(solved, diagnostics))
        : circuit;
  }

  private static boolean join(Meeting meeting, Diagnostics diagnostics) {
    ResetNet sink = meeting.sink().root();
    ResetNet source = meeting.source().root();
    if (sink == source) {
      return true;
    }
    Evidence first = sink.evidence;
    Evidence second = source.evidence;
    boolean reported = sink.conflicted || source.conflicted;
    sink.absorb(source);
    if (first == null || second == null || first.asynchronous() == second.asynchronous()) {
      return true;
    }
    sink.conflicted = true;
    if (!reported) {
      String name = meeting.sink().name.isEmpty() ? meeting.source().name : meeting.sink().name;
      Diagnostic message = Diagnostic.of(InferRule.RESET_OF_BOTH_KINDS, meeting.location(), name);
      diagnostics.report(explained(explained(message, first), second));
    }
    return false;
  }

  private static Diagnostic explained(Diagnostic message, Evidence evidence) {
    return message.withNote(evidence.location(), "it meets " + evidence.kind() + " reset here");
  }

  /** Passes a known kind on through probes. Each net's watchers are told once. */
  private static void tellWatchers(ResetNet net) {
    if (net.evidence == null || net.watchers.isEmpty()) {
      return;
    }
    List<ResetNet> watchers = List.copyOf(net.watchers);
    net.watchers.clear();
    for (ResetNet watcher : watchers) {
      if (watcher.evidence == null) {
        watcher.evidence = net.evidence;
        tellWatchers(watcher);
      }
    }
  }

  /** A net that spans modules is asynchronous if the option says so for any of them. */
  private static void settleUndriven(
      Circuit circuit, List<ResetConstraints> modules, PassContext context) {
    for (Kind kind : List.of(Kind.ASYNC, Kind.SYNC)) {
      Evidence evidence = new Evidence(kind == Kind.ASYNC, circuit.location());
      for (ResetConstraints module : modules) {
        for (ResetNet net : module.nets()) {
          ResetNet root = net.root();
          if (root.evidence == null && context.option(UNDRIVEN, module.module()) == kind) {
            root.evidence = evidence;
            tellWatchers(root);
          }
        }
      }
    }
  }

  private static boolean checkProbe(Meeting probe, Diagnostics diagnostics) {
    Evidence shown = Objects.requireNonNull(probe.source().root().evidence);
    Evidence wanted = Objects.requireNonNull(probe.sink().root().evidence);
    if (shown.asynchronous() == wanted.asynchronous()) {
      return true;
    }
    Diagnostic message =
        Diagnostic.of(InferRule.RESET_THROUGH_PROBE, probe.location(), shown.kind(), wanted.kind());
    diagnostics.report(explained(message, wanted));
    return false;
  }

  /** Also turns {@code asReset} into the cast to the kind that was inferred. */
  private static final class CastRetyper extends Retyper<ResetNet> {
    private final ResetConstraints solved;

    CastRetyper(ResetConstraints solved, Diagnostics diagnostics) {
      super(solved, diagnostics);
      this.solved = solved;
    }

    @Override
    protected Expr rewrite(Expr expr) {
      if (expr instanceof Prim cast && cast.op() == Op.AS_RESET) {
        Expr bit = rewrite(cast.first());
        return solved.computed(cast).isAsynchronous() ? Prim.of(Op.AS_ASYNC_RESET, bit) : bit;
      }
      return super.rewrite(expr);
    }
  }
}
