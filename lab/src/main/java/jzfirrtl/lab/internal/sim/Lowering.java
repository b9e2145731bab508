package jzfirrtl.lab.internal.sim;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Severity;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;
import jzfirrtl.pass.internal.PassCatalog;
import jzfirrtl.pass.internal.Pipeline;
import jzfirrtl.pass.internal.PipelineSettings;

/** Brings a circuit to the first stage at which it can be run. */
public final class Lowering extends BuiltInPass {
  /** The forms that the interpreter needs. */
  public static final Set<Form> NEEDED =
      Set.of(
          Form.NO_CHOICES,
          Form.NO_PROPERTIES,
          Form.NO_CONTRACTS,
          Form.NO_FIXED_POINT,
          Form.NO_CHIRRTL,
          Form.SIZED,
          Form.RESETS_KNOWN,
          Form.NO_ENUMS);

  /** What those forms rule out. */
  static final List<Feature> REMOVED =
      List.of(
          Feature.INSTANCE_CHOICE,
          Feature.PROPERTY,
          Feature.CONTRACT,
          Feature.FIXED_POINT,
          Feature.CHIRRTL,
          Feature.UNKNOWN_WIDTH,
          Feature.ABSTRACT_RESET,
          Feature.ENUM);

  private Lowering() {
    super("interpret", "Asks for the forms that the interpreter needs", NEEDED, Set.of());
  }

  /** Returns whether the interpreter can take the circuit as it is. */
  public static boolean isDone(Circuit circuit) {
    return REMOVED.stream().noneMatch(circuit::has);
  }

  /** Runs the passes that give the needed forms; their first error is thrown. */
  public static Circuit apply(Circuit circuit) {
    Pass asker = new Lowering();
    Diagnostics diagnostics = new Diagnostics(false);
    PipelineSettings settings =
        new PipelineSettings(asker.name(), "", Map.of(), false, false, false);
    Optional<Circuit> lowered =
        new Pipeline(
                new PassCatalog(List.of(asker)), settings, new Workers(1), diagnostics, List.of())
            .run(circuit);
    return lowered.orElseThrow(() -> firstError(diagnostics));
  }

  /** Returns an exception for the first error, of which there must be one. */
  public static DiagnosticException firstError(Diagnostics diagnostics) {
    return new DiagnosticException(
        diagnostics.all().stream()
            .filter(message -> message.severity() == Severity.ERROR)
            .findFirst()
            .orElseThrow());
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    return circuit;
  }
}
