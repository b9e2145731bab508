package jzfirrtl.verilog.internal;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.internal.Workers;

/** Writes a circuit in low form as Verilog. */
public final class VerilogEmitter {
  private VerilogEmitter() {}

  /** Returns the files; after an error in the diagnostics they are incomplete. */
  public static List<OutputFile> emit(
      Circuit circuit, VerilogOptions options, Workers workers, Diagnostics diagnostics) {
    Design design = new Design(circuit, options, workers);
    List<byte[]> texts = workers.mapModules(circuit, module -> text(design, module, diagnostics));
    if (!options.split()) {
      return List.of(new OutputFile("", texts));
    }
    List<OutputFile> files = new ArrayList<>();
    StringBuilder list = new StringBuilder();
    for (int i = 0; i < texts.size(); i++) {
      ModuleDef module = circuit.modules().get(i);
      if (module.hasBody()) {
        String path = design.outline(module.name()).name() + (options.verilog2005() ? ".v" : ".sv");
        files.add(new OutputFile(path, List.of(texts.get(i))));
        list.append(path).append('\n');
      }
    }
    files.add(
        new OutputFile("filelist.f", List.of(list.toString().getBytes(StandardCharsets.UTF_8))));
    return files;
  }

  private static byte[] text(Design design, ModuleDef module, Diagnostics diagnostics) {
    try {
      String text = module.hasBody() ? new ModuleWriter(design, module).write() : "";
      return text.getBytes(StandardCharsets.UTF_8);
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.orAt(module.header().location()).diagnostic());
      return new byte[0];
    }
  }
}
