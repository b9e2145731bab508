package jzfirrtl.compiler.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import jzfirrtl.compiler.Emit;
import jzfirrtl.compiler.internal.output.OutputRule;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.SourceFiles;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.internal.Stacks;
import jzfirrtl.ir.internal.Workers;
import jzfirrtl.pass.internal.PassCatalog;
import jzfirrtl.pass.internal.PassObserver;
import jzfirrtl.pass.internal.Pipeline;
import jzfirrtl.verilog.internal.OutputFile;
import jzfirrtl.verilog.internal.VerilogEmitter;
import org.jspecify.annotations.Nullable;

/** One run from inputs to output in memory: read and link, run the passes, emit. */
public final class Compilation {
  private final Settings settings;
  private final Workers workers;
  private final Diagnostics diagnostics;
  private final SourceFiles sourceFiles = new SourceFiles();
  private final Map<Path, String> sideFiles = new LinkedHashMap<>();

  /** Prepares a compilation; it runs once. */
  public Compilation(Settings settings) {
    this.settings = settings;
    this.workers = new Workers(settings.threads);
    this.diagnostics = new Diagnostics(settings.strict);
    for (Path path : settings.plugInFiles) {
      sourceFiles.record(path);
    }
  }

  /** Returns its choices. */
  public Settings settings() {
    return settings;
  }

  /** Returns its threads. */
  public Workers workers() {
    return workers;
  }

  /** Returns where its messages go. */
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  /** Returns what reads its files. */
  public SourceFiles sourceFiles() {
    return sourceFiles;
  }

  /** Adds a file that an option names. It is written with the output, or not at all. */
  public void addSideFile(Path path, String text) {
    if (sideFiles.putIfAbsent(path, text) != null) {
      diagnostics.report(OutputRule.OUTPUT_TWICE, Location.UNKNOWN, path);
    }
  }

  /** Compiles the inputs. A fault in them, or in the settings, is among the outcome's messages. */
  public Outcome run(List<Origin> inputs) {
    return Workers.onLargeStack(() -> runHere(inputs));
  }

  /** Only reads and links the inputs, on a large stack; returns null after an error. */
  public @Nullable Circuit load(List<Origin> inputs) {
    return new Loader(this, Set.of()).load(inputs);
  }

  private Outcome runHere(List<Origin> inputs) {
    Circuit circuit = null;
    List<OutputFile> files = List.of();
    try {
      settings.check();
      circuit = transform(inputs);
      if (circuit != null) {
        circuit = adjusted(circuit, settings.afterPasses);
        files = emit(circuit);
        for (int i = settings.inspectors.size() - 1; i >= 0 && !diagnostics.hasErrors(); i--) {
          settings.inspectors.get(i).finish(circuit, files);
        }
      }
    } catch (DiagnosticException fault) {
      diagnostics.report(fault.diagnostic());
    } catch (StackOverflowError tooDeep) {
      diagnostics.report(Stacks.overflowAt(Location.UNKNOWN));
    }
    boolean failed = diagnostics.hasErrors();
    return new Outcome(
        failed ? null : circuit,
        failed ? List.of() : files,
        settings.split,
        sideFiles,
        diagnostics.all(),
        sourceFiles.paths());
  }

  private @Nullable Circuit transform(List<Origin> inputs) {
    PassCatalog catalog = new PassCatalog(settings.plugIns);
    for (Inspector inspector : settings.inspectors) {
      inspector.start(this);
    }
    Set<String> annotationClasses = new HashSet<>(catalog.annotationClasses());
    annotationClasses.addAll(settings.annotationClasses);
    Circuit circuit = new Loader(this, annotationClasses).load(inputs);
    if (circuit == null) {
      return null;
    }
    for (Path file : settings.constraintFiles.values()) {
      if (!sideFiles.containsKey(file)) {
        throw CompilerRule.NO_PROJECT.at(circuit.location(), file);
      }
    }
    circuit = adjusted(circuit, settings.beforePasses);
    for (Inspector inspector : settings.inspectors) {
      inspector.loaded(circuit);
    }
    List<PassObserver> observers = List.copyOf(settings.inspectors);
    circuit =
        new Pipeline(catalog, settings.pipeline(), workers, diagnostics, observers)
            .run(circuit)
            .orElse(null);
    String version = settings.firrtlVersion;
    if (circuit == null || version == null) {
      return circuit;
    }
    String list = FirrtlText.passesFor(FirrtlText.version(version), circuit, workers);
    PassCatalog builtIn = new PassCatalog(List.of());
    return new Pipeline(builtIn, settings.pipeline(list), workers, diagnostics, observers)
        .run(circuit)
        .orElse(null);
  }

  private static Circuit adjusted(Circuit circuit, List<UnaryOperator<Circuit>> changes) {
    Circuit changed = circuit;
    for (UnaryOperator<Circuit> change : changes) {
      changed = change.apply(changed);
    }
    return changed;
  }

  private List<OutputFile> emit(Circuit circuit) {
    if (settings.emit == Emit.NONE) {
      return List.of();
    }
    if (settings.emit == Emit.FIRRTL) {
      byte[] text = FirrtlText.output(circuit, this).getBytes(StandardCharsets.UTF_8);
      return List.of(new OutputFile("", List.of(text)));
    }
    List<OutputFile> files =
        new ArrayList<>(VerilogEmitter.emit(circuit, settings.verilog(), workers, diagnostics));
    for (Annotation annotation : settings.split ? List.<Annotation>of() : circuit.annotations()) {
      if (annotation.is(Annotations.OUTPUT_FILE)) {
        byte[] text = annotation.text("text", "").getBytes(StandardCharsets.UTF_8);
        String path = annotation.text("path", "");
        files.add(new OutputFile(path.isEmpty() ? "." : path, List.of(text)));
      }
    }
    return files;
  }
}
