package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.ModuleDef;

/** Puts a circuit in one file that needs no other. */
final class SingleOutput {
  private final Design design;
  private final List<ModuleText> texts;
  private final List<byte[]> chunks = new ArrayList<>();

  SingleOutput(Design design, List<ModuleText> texts) {
    this.design = design;
    this.texts = texts;
  }

  OutputFile file() {
    Set<Macro> macros = EnumSet.noneOf(Macro.class);
    for (ModuleText text : texts) {
      macros.addAll(text.macros());
    }
    chunks.add(Macro.definitions(macros));
    for (ModuleDef module : design.circuit().modules()) {
      for (StringBuilder definitions : ProbeMacros.of(design, module).values()) {
        add(definitions.append('\n'));
      }
    }
    for (String text : ViewWriter.interfaces(texts).values()) {
      add(text);
    }
    addModules();
    for (CircuitItem item : design.circuit().items()) {
      if (item instanceof CircuitItem.UnitTest test) {
        add(UnitTests.text(design, test));
      }
    }
    for (BlackBoxes.Box box : BlackBoxes.of(design)) {
      if (box.isVerilog()) {
        add(box.text().concat("\n"));
      } else {
        design.diagnostics().report(VerilogRule.BLACK_BOX_NEEDS_FOLDER, box.location(), box.name());
      }
    }
    return new OutputFile("", chunks);
  }

  /** Synthesis would take a module that only bind layers instantiate for another top. */
  private void addModules() {
    Layout layout = new Layout(design);
    boolean guarded = false;
    for (int i = 0; i < texts.size(); i++) {
      if (!texts.get(i).chunks().isEmpty()) {
        if (guarded == layout.isInDesign(i)) {
          add(guarded ? "`endif\n\n" : "`ifndef SYNTHESIS\n");
          guarded = !guarded;
        }
        chunks.addAll(texts.get(i).chunks());
      }
    }
    add(guarded ? "`endif\n\n" : "");
  }

  private void add(CharSequence text) {
    chunks.add(ModuleText.utf8(text));
  }
}
