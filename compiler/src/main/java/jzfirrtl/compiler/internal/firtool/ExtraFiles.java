package jzfirrtl.compiler.internal.firtool;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.compiler.internal.Compilation;
import jzfirrtl.compiler.internal.firtool.FirtoolOptions.Output;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;

/**
 * The files that options ask for beside the Verilog. Without {@code --split-verilog} firtool pastes
 * them into the Verilog; here they are always files, in the folder that the output goes to.
 */
final class ExtraFiles {
  private final FirtoolOptions options;
  private final Compilation compilation;
  private final Path folder;

  ExtraFiles(FirtoolOptions options, Compilation compilation) {
    this.options = options;
    this.compilation = compilation;
    Path destination = options.destination == null ? Path.of("") : options.destination;
    this.folder = options.output == Output.FOLDER ? destination : destination.resolveSibling("");
  }

  /** Adds the files, and returns the circuit whose Verilog is to be written. */
  Circuit addTo(Circuit circuit) {
    if (options.output == Output.NOTHING) {
      return circuit;
    }
    if (!options.outputAnnotationFile.isEmpty()) {
      addTraces(circuit);
    }
    List<Annotation> annotations = new ArrayList<>(circuit.annotations());
    if (!options.confFile().isEmpty()) {
      moveConfFile(annotations);
    }
    if (options.exportHierarchy) {
      annotations.addAll(new HierarchyFiles(circuit, compilation.settings().verilog()).in(folder));
    }
    return circuit.withAnnotations(annotations);
  }

  /** The user named it, so it may be anywhere; a build expects it even without a memory. */
  private void moveConfFile(List<Annotation> annotations) {
    String text = "";
    for (Iterator<Annotation> each = annotations.iterator(); each.hasNext(); ) {
      Annotation annotation = each.next();
      if (annotation.is(Annotations.OUTPUT_FILE)
          && annotation.text("path", "").equals(options.confFile())) {
        text = annotation.text("text", "");
        each.remove();
      }
    }
    compilation.addSideFile(folder.resolve(LlvmArguments.path(options.confFile())), text);
  }

  /** Chisel reads this file back and fails on a class that it lacks, so it holds only traces. */
  private void addTraces(Circuit circuit) {
    List<Object> traces = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      for (Annotation annotation : module.annotations()) {
        if (annotation.is(AnnotationClasses.TRACE)) {
          Ref signal = annotation.target();
          Map<String, Object> members = new LinkedHashMap<>();
          members.put("class", AnnotationClasses.TRACE);
          members.put(
              "target",
              "~"
                  + circuit.name()
                  + "|"
                  + pathTo(module, circuit)
                  + (signal == null ? "" : ">" + signal));
          members.putAll(annotation.members());
          traces.add(members);
        }
      }
    }
    Path file = folder.resolve(LlvmArguments.path(options.outputAnnotationFile));
    if (!traces.isEmpty() || Files.isRegularFile(file)) { // An old file's traces must not linger.
      compilation.addSideFile(file, Json.text(traces));
    }
  }

  /** Returns the instance path down to a module, from as far up as there is only one. */
  private static String pathTo(ModuleDef module, Circuit circuit) {
    List<String> steps = new ArrayList<>();
    ModuleDef onlyParent = null;
    for (ModuleDef parent : circuit.modules()) {
      for (Instance instance : parent.instances()) {
        if (instance.module().equals(module.name())) {
          steps.add("/" + instance.decl().name() + ":" + module.name());
          onlyParent = parent;
        }
      }
    }
    return onlyParent == null || steps.size() > 1
        ? module.name()
        : pathTo(onlyParent, circuit) + steps.get(0);
  }
}
