package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.ModuleDef;

/** Lays a circuit out in the files that the ABI prescribes. */
final class SplitOutput {
  private final Design design;
  private final Circuit circuit;
  private final List<ModuleText> texts;
  private final Layout layout;
  private final Guards guards;
  private final Map<String, OutputFile> files = new LinkedHashMap<>();

  /** By module, the lines of a file list that it needs. */
  private final List<List<String>> sources = new ArrayList<>();

  private final StringBuilder fileList = new StringBuilder();

  SplitOutput(Design design, List<ModuleText> texts) {
    this.design = design;
    this.circuit = design.circuit();
    this.texts = texts;
    this.layout = new Layout(design);
    this.guards = new Guards(design, texts);
  }

  List<OutputFile> files() {
    String extension = design.options().extension();
    for (Map.Entry<String, String> view : ViewWriter.interfaces(texts).entrySet()) {
      list(addText("", view.getKey().concat(extension), view.getValue(), circuit.location()));
    }
    for (int i = 0; i < texts.size(); i++) {
      addModule(i);
    }
    for (int i = 0; i < texts.size(); i++) {
      if (design.isPublic(circuit.modules().get(i))) {
        addAbiFiles(i);
      }
    }
    for (CircuitItem item : circuit.items()) {
      if (item instanceof CircuitItem.UnitTest test) {
        list(
            addText(
                "", test.name().concat(extension), UnitTests.text(design, test), test.location()));
      }
    }
    addBlackBoxes();
    addText("", "filelist.f", fileList, circuit.location());
    for (Annotation annotation : circuit.annotations()) {
      if (annotation.is(Annotations.OUTPUT_FILE)) {
        addText("", annotation.text("path", ""), annotation.text("text", ""), circuit.location());
      }
    }
    checkFolders();
    return new ArrayList<>(files.values());
  }

  private void addModule(int index) {
    ModuleDef module = circuit.modules().get(index);
    ModuleText text = texts.get(index);
    List<String> needed = new ArrayList<>(1);
    sources.add(needed);
    if (module.hasBody()) {
      for (String view : text.interfaces().keySet()) {
        needed.add(view.concat(design.options().extension()));
      }
      String name = design.outline(module.name()).plainName().concat(design.options().extension());
      List<byte[]> chunks = new ArrayList<>(guards.chunksOf(index));
      chunks.add(0, Macro.definitions(text.macros()));
      String path = add(layout.folderOf(index), name, chunks, module.header().location());
      needed.add(OutputPaths.listed(path));
      list(path);
    }
  }

  private void addAbiFiles(int index) {
    ModuleDef module = circuit.modules().get(index);
    Design.Outline outline = design.outline(module.name());
    Location location = module.header().location();
    BitSet under = layout.under(index);
    Set<String> paths = new LinkedHashSet<>();
    for (int i = under.nextSetBit(0); i >= 0; i = under.nextSetBit(i + 1)) {
      paths.addAll(sources.get(i));
    }
    addText(
        "",
        "filelist_" + outline.plainName() + ".f",
        String.join("\n", paths).concat("\n"),
        location);
    for (Map.Entry<String, StringBuilder> macros : ProbeMacros.of(design, module).entrySet()) {
      addText(
          "", macros.getKey().concat(design.options().extension()), macros.getValue(), location);
    }
    for (CircuitItem.Layer layer : layout.layers()) {
      if (!layer.inline() && design.options().usesBind()) {
        addText(
            layout.folderOf(layer.path()),
            BindFiles.name(outline.plainName(), layer.path()),
            new BindFiles(design, texts, guards).text(outline, under, layer.path()),
            layer.location());
      }
    }
  }

  private void addBlackBoxes() {
    Collection<BlackBoxes.Box> boxes = BlackBoxes.of(design);
    String given = boxes.isEmpty() ? null : BlackBoxes.folder(design);
    for (BlackBoxes.Box box : boxes) {
      BitSet modules = box.modules();
      String folder = layout.folderOf(modules.nextSetBit(0));
      for (int i = modules.nextSetBit(0); i >= 0; i = modules.nextSetBit(i + 1)) {
        folder = OutputPaths.common(folder, layout.folderOf(i));
      }
      String path =
          addText(
              given == null || !folder.isEmpty() ? folder : given,
              box.name(),
              box.text(),
              box.location());
      if (box.isVerilog()) {
        list(path);
      }
    }
  }

  private void checkFolders() {
    for (String path : files.keySet()) {
      for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
        String folder = path.substring(0, slash);
        if (files.containsKey(folder)) {
          design.diagnostics().report(VerilogRule.OUTPUT_PATH_TWICE, circuit.location(), folder);
        }
      }
    }
  }

  private void list(String path) {
    fileList.append(OutputPaths.listed(path)).append('\n');
  }

  private String addText(String folder, String name, CharSequence text, Location location) {
    return add(folder, name, List.of(ModuleText.utf8(text)), location);
  }

  private String add(String folder, String name, List<byte[]> chunks, Location location) {
    String path = OutputPaths.file(folder, name, location);
    if (files.putIfAbsent(path, new OutputFile(path, chunks)) != null) {
      design.diagnostics().report(VerilogRule.OUTPUT_PATH_TWICE, location, path);
    }
    return path;
  }
}
