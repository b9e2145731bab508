package jzfirrtl.verilog.internal;

import java.util.List;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Workers;

/** Writes a circuit in low form as Verilog. */
public final class VerilogEmitter {
  /** Returns whether a port of this name gets another one in Verilog. */
  public static boolean isReserved(String name) {
    return Syntax.KEYWORDS.contains(name);
  }
  private VerilogEmitter() {}

  /** Returns the files; after an error in the diagnostics they are incomplete. */
  public static List<OutputFile> emit(
      Circuit circuit, VerilogOptions options, Workers workers, Diagnostics diagnostics) {
    try {
      Design design = new Design(circuit, options, workers, diagnostics);
      List<ModuleText> texts = workers.mapModules(circuit, module -> text(design, module));
      if (diagnostics.hasErrors()) {
        return List.of();
      }
      return options.split()
          ? new SplitOutput(design, texts).files()
          : List.of(new SingleOutput(design, texts).file());
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.orAt(circuit.location()).diagnostic());
      return List.of();
    }
  }

  /** Returns the name that each module has in the Verilog, unescaped, in the circuit's order. */
  public static List<String> moduleNames(Circuit circuit, VerilogOptions options) {
    ModuleNames names = new ModuleNames(circuit, options);
    return circuit.modules().stream().map(names::choose).toList();
  }

  private static ModuleText text(Design design, ModuleDef module) {
    try {
      return module.hasBody() ? new ModuleWriter(design, module).write() : ModuleText.NONE;
    } catch (DiagnosticException fault) {
      design.diagnostics().report(fault.orAt(module.header().location()).diagnostic());
      return ModuleText.NONE;
    }
  }
}
