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
    Guards guards = new Guards(design, texts);
    for (int i = 0; i < texts.size(); i++) {
      chunks.addAll(guards.chunksOf(i));
    }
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

  private void add(CharSequence text) {
    chunks.add(ModuleText.utf8(text));
  }
}
