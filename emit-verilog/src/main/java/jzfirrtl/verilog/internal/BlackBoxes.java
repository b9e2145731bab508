package jzfirrtl.verilog.internal;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import org.jspecify.annotations.Nullable;

/** The files that annotations give for external modules. */
final class BlackBoxes {
  /** A file, and the indices of the modules that it was given for. */
  record Box(String name, String text, Location location, BitSet modules) {
    boolean isVerilog() {
      return name.endsWith(".v") || name.endsWith(".sv");
    }
  }

  private BlackBoxes() {}

  /** Returns each file once, in the order of the source. */
  static Collection<Box> of(Design design) {
    Circuit circuit = design.circuit();
    Map<String, Box> boxes = new LinkedHashMap<>();
    for (int i = -1; i < circuit.modules().size(); i++) {
      Location location = i < 0 ? circuit.location() : circuit.modules().get(i).header().location();
      for (Annotation annotation :
          i < 0 ? circuit.annotations() : circuit.modules().get(i).annotations()) {
        if (annotation.is(Annotations.BLACK_BOX_INLINE)) {
          Box given =
              new Box(
                  annotation.text("name", ""), annotation.text("text", ""), location, new BitSet());
          Box box = Objects.requireNonNullElse(boxes.putIfAbsent(given.name, given), given);
          if (!box.text.equals(given.text)) {
            design.diagnostics().report(VerilogRule.BLACK_BOX_TEXTS_DIFFER, location, box.name);
          }
          box.modules.set(i < 0 ? circuit.indexOf(circuit.name()) : i);
        }
      }
    }
    return boxes.values();
  }

  /** Returns the folder that an annotation gives for all of them, if there is one. */
  static @Nullable String folder(Design design) {
    for (Annotation annotation : design.circuit().annotations()) {
      if (annotation.is(AnnotationClasses.BLACK_BOX_DIRECTORY)) {
        String given = annotation.text("targetDir", "");
        String folder = OutputPaths.normalized(given);
        if (folder == null) {
          design
              .diagnostics()
              .report(VerilogRule.BLACK_BOX_DIRECTORY_OUTSIDE, design.circuit().location(), given);
        }
        return folder;
      }
    }
    return null;
  }
}
