package jzfirrtl.verilog.internal;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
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
      Queue<Buffers> idle = new ConcurrentLinkedQueue<>();
      List<ModuleText> texts = workers.mapModules(circuit, module -> text(design, module, idle));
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

  private static ModuleText text(Design design, ModuleDef module, Queue<Buffers> idle) {
    Buffers used = idle.poll();
    Buffers buffers = used == null ? new Buffers() : used;
    try {
      return module.hasBody() ? new ModuleWriter(design, module, buffers).write() : ModuleText.NONE;
    } catch (DiagnosticException fault) {
      design.diagnostics().report(fault.orAt(module.header().location()).diagnostic());
      return ModuleText.NONE;
    } finally {
      buffers.releaseAll();
      idle.add(buffers);
    }
  }
}
