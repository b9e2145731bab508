package jzfirrtl.compiler.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import jzfirrtl.compiler.Emit;
import jzfirrtl.ir.Circuit;
import jzfirrtl.jz.internal.JzOptions;
import jzfirrtl.jz.internal.board.ConstraintFormat;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.internal.PassCatalog;
import jzfirrtl.pass.internal.Pipeline;
import jzfirrtl.pass.internal.PipelineSettings;
import jzfirrtl.verilog.internal.VerilogOptions;
import org.jspecify.annotations.Nullable;

/**
 * Every choice of one compilation, at its default. The library and each command line fill one in,
 * and then hand it to a {@link Compilation}.
 */
public final class Settings {
  public Emit emit = Emit.SV;
  public boolean split;
  public @Nullable String firrtlVersion;
  public @Nullable Path annotationOutput;
  public @Nullable String top;
  public boolean strict;
  public JzOptions jz = JzOptions.DEFAULT;
  public final Map<ConstraintFormat, Path> constraintFiles = new LinkedHashMap<>();
  public int threads = Runtime.getRuntime().availableProcessors();

  /** The list of passes; null leaves the choice to an annotation. */
  public @Nullable String passes;

  public final List<Pass> plugIns = new ArrayList<>();
  public final List<Path> plugInFiles = new ArrayList<>();
  public boolean optimise = true;
  public boolean verifyEach;

  /** The first is outermost: it hears "before" first and "after" last. */
  public final List<Inspector> inspectors = new ArrayList<>();

  public final List<Origin.Textual> annotations = new ArrayList<>();
  public boolean warnOfUnknownAnnotations = true;
  public boolean ignoreClasslessAnnotations;

  /** The classes that a command reads itself, beside those of the plug-ins. */
  public final List<String> annotationClasses = new ArrayList<>();

  /** What a command changes in the circuit that was read, and in the one that is to be written. */
  public final List<UnaryOperator<Circuit>> beforePasses = new ArrayList<>();

  public final List<UnaryOperator<Circuit>> afterPasses = new ArrayList<>();

  public boolean locators = true;
  public boolean randomizeRegisters = true;
  public boolean randomizeMemories = true;
  public boolean keepNames;
  public boolean prefixPrivateModules = true;

  private final Map<String, Map<String, String>> passOptions = new LinkedHashMap<>();

  /** Sets an option for every run of a pass; it wins over annotations. */
  public void setPassOption(String pass, String option, String value) {
    passOptions.putIfAbsent(pass, new LinkedHashMap<>());
    Objects.requireNonNull(passOptions.get(pass)).put(option, value);
  }

  /** Throws a {@link DiagnosticException} if these are wrong whatever the input is. */
  public void check() {
    if (split && emit == Emit.FIRRTL) {
      throw CompilerRule.USAGE.fault("--split-verilog is for Verilog, not for --emit firrtl");
    }
    if (firrtlVersion != null && emit != Emit.FIRRTL) {
      throw CompilerRule.USAGE.fault("--firrtl-version needs --emit firrtl");
    }
    if (annotationOutput != null && emit != Emit.FIRRTL) {
      throw CompilerRule.USAGE.fault("--output-annotation-file needs --emit firrtl");
    }
    if (firrtlVersion != null) {
      FirrtlText.version(firrtlVersion);
    }
    if (passes != null || !passOptions.isEmpty() || !plugIns.isEmpty()) {
      Pipeline.check(new PassCatalog(plugIns), pipeline());
    }
  }

  PipelineSettings pipeline() {
    return pipeline(passes);
  }

  PipelineSettings pipeline(@Nullable String list) {
    boolean staysFirrtl = emit == Emit.FIRRTL;
    boolean onlyChecks = emit == Emit.NONE && passes == null;
    return new PipelineSettings(
        list,
        staysFirrtl ? "" : "default",
        passOptions,
        optimise && !onlyChecks,
        !staysFirrtl,
        verifyEach);
  }

  /** Returns the choices that concern the back end. */
  public VerilogOptions verilog() {
    return new VerilogOptions(
        split,
        emit == Emit.VERILOG,
        locators,
        randomizeRegisters,
        randomizeMemories,
        keepNames || !optimise,
        prefixPrivateModules);
  }
}
