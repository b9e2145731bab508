package jzfirrtl.pass.internal.wiring;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/**
 * Connects each sink that Chisel 3's {@code BoringUtils} marks to the nearest source of its pin,
 * through a new port on each module between them.
 */
public final class Wiring extends BuiltInPass {
  /** Makes the pass. */
  public Wiring() {
    super(
        "wiring",
        "connect annotated sinks to their sources, across modules",
        Set.of(Form.NO_CHOICES, Form.NO_CHIRRTL),
        Set.of());
  }

  @Override
  public boolean keepsBehaviour() {
    return false;
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    Map<String, Pin> pins = new LinkedHashMap<>();
    for (ModuleDef module : circuit.modules()) {
      for (Annotation annotation : module.annotations()) {
        if (isEnd(annotation)) {
          pins.computeIfAbsent(annotation.text("pin", ""), Pin::new).add(module, annotation);
        }
      }
    }
    if (pins.isEmpty()) {
      return circuit;
    }
    List<Map<String, Net>> families = new ArrayList<>();
    Ancestry ancestry = new Ancestry(circuit);
    for (Pin pin : pins.values()) {
      try {
        families.add(pin.route(ancestry));
      } catch (DiagnosticException fault) {
        context.diagnostics().report(fault.diagnostic());
      }
    }
    return NetRewriter.build(circuit, families, Wiring::isEnd);
  }

  private static boolean isEnd(Annotation annotation) {
    return annotation.is(AnnotationClasses.WIRING_SOURCE)
        || annotation.is(AnnotationClasses.WIRING_SINK);
  }
}
