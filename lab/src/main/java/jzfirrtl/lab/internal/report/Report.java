package jzfirrtl.lab.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.internal.Hierarchy;
import jzfirrtl.pass.internal.PassObserver;

/** Watches the passes, and writes one HTML page about them that needs no other file. */
public final class Report implements PassObserver {
  private static final String DATA_MARK = "/*DATA*/";

  private record Stage(String name, String help, long nanos, Size size) {}

  private final List<Stage> stages = new ArrayList<>();
  private final Listings listings;
  private Map<ModuleDef, Size> sizes = Map.of();
  private Circuit last;

  /** The last circuit whose memories are as they were declared. */
  private Circuit withMemories;

  private long started;

  /** Starts from the input, and lists the IR of the named modules, or else of as many as fit. */
  public Report(Circuit input, List<String> modules) {
    listings = new Listings(input, modules);
    last = input;
    withMemories = input;
    record("input", "the circuit as it was read", 0, input);
  }

  @Override
  public void before(Pass pass, Circuit circuit) {
    started = System.nanoTime();
  }

  @Override
  public void after(Pass pass, Circuit before, Circuit after, Set<Form> forms) {
    record(pass.name(), pass.help(), System.nanoTime() - started, after);
    if (withMemories == before && !forms.contains(Form.PLAIN_MEMORIES)) {
      withMemories = after;
    }
  }

  /** Returns the modules that were named, and that the circuit never had. */
  public List<String> unknownModules() {
    return listings.neverSeen();
  }

  /** Returns the page. */
  public String html() {
    StringWriter data = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(data)) {
      json.writeStartObject();
      json.writeStringField("name", last.name());
      writeStages(json);
      writeModules(json);
      writeMemories(json);
      writeListings(json);
      json.writeEndObject();
      json.flush();
      // Without a '<', no name or string of the design can end the script that holds the data.
      return resource("report.html")
          .replace("/*STYLE*/", resource("report.css"))
          .replace("/*SCRIPT*/", resource("report.js"))
          .replace(DATA_MARK, data.toString().replace("<", "\\u003c"));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private void record(String name, String help, long nanos, Circuit circuit) {
    Map<ModuleDef, Size> current = new HashMap<>();
    Size total = Size.NOTHING;
    for (ModuleDef module : circuit.modules()) {
      Size size = sizes.get(module);
      size = size == null ? Size.of(module) : size;
      current.put(module, size);
      total = total.plus(size);
    }
    sizes = current;
    last = circuit;
    listings.record(stages.size(), circuit);
    stages.add(new Stage(name, help, nanos, total));
  }

  private void writeStages(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("stages");
    for (Stage stage : stages) {
      json.writeStartObject();
      json.writeStringField("name", stage.name);
      json.writeStringField("help", stage.help);
      json.writeNumberField("nanos", stage.nanos);
      json.writeNumberField("modules", stage.size.modules());
      json.writeNumberField("statements", stage.size.statements());
      json.writeNumberField("operations", stage.size.operations());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeModules(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("modules");
    for (ModuleDef module : last.modules()) {
      json.writeStartObject();
      json.writeStringField("name", module.name());
      json.writeBooleanField("external", !module.hasBody());
      json.writeNumberField("statements", sizes.getOrDefault(module, Size.NOTHING).statements());
      json.writeArrayFieldStart("instances");
      for (Instance instance : module.instances()) {
        json.writeArray(new String[] {instance.decl().name(), instance.module()}, 0, 2);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writeMemories(JsonGenerator json) throws IOException {
    double[] copies = copiesOfEachModule(withMemories);
    json.writeArrayFieldStart("memories");
    for (int i = 0; i < copies.length; i++) {
      ModuleDef module = withMemories.modules().get(i);
      List<Memory> memories = new ArrayList<>();
      if (module.has(Feature.MEMORY)) {
        module.forEachStatement(
            stmt -> {
              if (stmt instanceof Memory memory) {
                memories.add(memory);
              }
            });
      }
      for (Memory memory : memories) {
        writeMemory(json, module, memory, copies[i]);
      }
    }
    json.writeEndArray();
  }

  private static void writeMemory(
      JsonGenerator json, ModuleDef module, Memory memory, double copies) throws IOException {
    long width = 0;
    for (int i = 0; i < memory.dataType().leafCount(); i++) {
      width += Math.max(0, memory.dataType().leaf(i).type().width());
    }
    json.writeStartObject();
    json.writeStringField("module", module.name());
    json.writeStringField("name", memory.decl().name());
    json.writeNumberField("depth", memory.depth());
    json.writeNumberField("width", width);
    json.writeNumberField("copies", copies);
    for (Memory.PortKind kind : Memory.PortKind.values()) {
      json.writeNumberField(
          kind.name().toLowerCase(Locale.ROOT) + "s",
          memory.ports().stream().filter(port -> port.kind() == kind).count());
    }
    json.writeNumberField("readLatency", memory.readLatency());
    json.writeNumberField("writeLatency", memory.writeLatency());
    json.writeStringField(
        "readUnderWrite", memory.readUnderWrite().name().toLowerCase(Locale.ROOT));
    json.writeEndObject();
  }

  /** Counts in doubles, since a deep hierarchy has more instances than a long holds. */
  private static double[] copiesOfEachModule(Circuit circuit) {
    int[] order = Hierarchy.bottomUp(circuit);
    double[] copies = new double[order.length];
    copies[circuit.indexOf(circuit.name())] = 1;
    for (int i = order.length - 1; i >= 0; i--) {
      for (Instance instance : circuit.modules().get(order[i]).instances()) {
        copies[circuit.indexOf(instance.module())] += copies[order[i]];
      }
    }
    return copies;
  }

  private void writeListings(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("lines");
    for (String line : listings.lines.keySet()) {
      json.writeString(line);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("listings");
    for (Map.Entry<String, List<Listings.Listing>> module : listings.byModule.entrySet()) {
      for (Listings.Listing listing : module.getValue()) {
        int[] lines = listing.lines().stream().mapToInt(Integer::intValue).toArray();
        json.writeStartObject();
        json.writeStringField("module", module.getKey());
        json.writeNumberField("stage", listing.stage());
        json.writeFieldName("lines");
        json.writeArray(lines, 0, lines.length);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
