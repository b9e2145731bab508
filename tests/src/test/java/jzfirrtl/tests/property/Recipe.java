package jzfirrtl.tests.property;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.lab.internal.sim.Lowering;
import jzfirrtl.pass.internal.PassCatalog;
import jzfirrtl.pass.internal.PassObserver;
import jzfirrtl.pass.internal.Pipeline;
import jzfirrtl.pass.internal.PipelineSettings;
import jzfirrtl.verilog.internal.OutputFile;
import jzfirrtl.verilog.internal.VerilogEmitter;
import jzfirrtl.verilog.internal.VerilogOptions;

/** One way to compile a circuit. */
record Recipe(String passes, boolean optimise, boolean verilog2005) {
  static final Recipe DEFAULT = new Recipe("default", true, false);
  static final Recipe UNOPTIMISED = new Recipe("default", false, false);

  private static final List<Recipe> UNUSUAL =
      List.of(
          new Recipe("default,lower-memories{style=registers}", true, false),
          new Recipe("inline{flatten=true},default", true, false),
          new Recipe("cse,dce", false, false),
          new Recipe("default,const-prop,dce", true, true));

  /** Returns both levels of optimisation, and one of the ways that fewer people use. */
  static List<Recipe> forSeed(long seed) {
    return List.of(DEFAULT, UNOPTIMISED, UNUSUAL.get(Math.floorMod(seed, UNUSUAL.size())));
  }

  /** Runs the passes and verifies the IR after each; the first error is thrown. */
  Circuit lower(Circuit circuit, Diagnostics diagnostics, List<PassObserver> observers) {
    PipelineSettings settings = new PipelineSettings(passes, "", Map.of(), optimise, true, true);
    return new Pipeline(
            new PassCatalog(List.of()), settings, new Workers(1), diagnostics, observers)
        .run(circuit)
        .orElseThrow(() -> Lowering.firstError(diagnostics));
  }

  String verilog(Circuit circuit) {
    return emit(lower(circuit, new Diagnostics(false), List.of()));
  }

  String emit(Circuit lowered) {
    Diagnostics diagnostics = new Diagnostics(false);
    VerilogOptions options =
        new VerilogOptions(false, verilog2005, false, true, true, !optimise, true);

    List<OutputFile> files = VerilogEmitter.emit(lowered, options, new Workers(1), diagnostics);
    if (diagnostics.hasErrors()) {
      throw Lowering.firstError(diagnostics);
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    files.get(0).chunks().forEach(text::writeBytes);
    return text.toString(StandardCharsets.UTF_8);
  }
}
