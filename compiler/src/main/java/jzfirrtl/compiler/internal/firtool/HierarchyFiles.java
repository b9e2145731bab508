package jzfirrtl.compiler.internal.firtool;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.verilog.internal.VerilogEmitter;
import jzfirrtl.verilog.internal.VerilogOptions;

/** The trees of instances that annotations ask for under {@code --export-module-hierarchy}. */
final class HierarchyFiles {
  private static final String MARK_DUT = "sifive.enterprise.firrtl.MarkDUTAnnotation";
  private static final String OF_DUT = "sifive.enterprise.firrtl.ModuleHierarchyAnnotation";
  private static final String OF_MAIN = "sifive.enterprise.firrtl.TestHarnessHierarchyAnnotation";

  static final List<String> CLASSES = List.of(MARK_DUT, OF_DUT, OF_MAIN);

  private final Circuit circuit;
  private final List<String> verilogNames;

  HierarchyFiles(Circuit circuit, VerilogOptions options) {
    this.circuit = circuit;
    this.verilogNames = VerilogEmitter.moduleNames(circuit, options);
  }

  /** Returns an output file for each request. Like all that a design names, it is in the folder. */
  List<Annotation> in(Path folder) {
    List<Annotation> files = new ArrayList<>();
    for (Annotation request : circuit.annotations()) {
      if (request.is(OF_DUT) || request.is(OF_MAIN)) {
        ModuleDef top = request.is(OF_DUT) ? designUnderTest() : circuit.main();
        String text = Json.text(tree(nameOf(top), top));
        files.add(Annotations.outputFile(relative(request.text("filename", ""), folder), text));
      }
    }
    return files;
  }

  private static String relative(String name, Path folder) {
    Path path = LlvmArguments.path(name).normalize();
    Path base = folder.toAbsolutePath().normalize();
    return path.startsWith(base) ? base.relativize(path).toString().replace('\\', '/') : name;
  }

  private ModuleDef designUnderTest() {
    return circuit.modules().stream()
        .filter(module -> AnnotationClasses.isAmong(MARK_DUT, module.annotations()))
        .findFirst()
        .orElse(circuit.main());
  }

  private Map<String, Object> tree(String instanceName, ModuleDef module) {
    List<Object> instances = new ArrayList<>();
    for (Instance instance : module.instances()) {
      instances.add(tree(instance.decl().name(), circuit.module(instance.module())));
    }
    Map<String, Object> node = new LinkedHashMap<>();
    node.put("instance_name", instanceName);
    node.put("module_name", nameOf(module));
    node.put("instances", instances);
    return node;
  }

  private String nameOf(ModuleDef module) {
    return verilogNames.get(circuit.indexOf(module.name()));
  }
}
