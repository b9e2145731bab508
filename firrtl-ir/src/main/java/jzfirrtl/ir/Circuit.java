package jzfirrtl.ir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Location;

/** A whole design: immutable, and compared by identity. */
public final class Circuit {
  private final String name;
  private final Location location;
  private final String version;
  private final List<ModuleDef> modules;
  private final List<CircuitItem> items;
  private final List<Annotation> annotations;
  private final Map<String, Integer> indices;

  /**
   * Makes a circuit of modules with distinct names.
   *
   * @param name the name of the main module
   * @param version the FIRRTL version that it was written in, such as {@code 4.0.0}; "" if none
   */
  public Circuit(
      String name,
      Location location,
      String version,
      List<ModuleDef> modules,
      List<CircuitItem> items,
      List<Annotation> annotations) {
    this.name = name;
    this.location = location;
    this.version = version;
    this.modules = List.copyOf(modules);
    this.items = List.copyOf(items);
    this.annotations = List.copyOf(annotations);
    this.indices = new HashMap<>(modules.size() * 2);
    for (int i = 0; i < modules.size(); i++) {
      if (indices.put(modules.get(i).name(), i) != null) {
        throw new IllegalArgumentException("two modules are named " + modules.get(i).name());
      }
    }
  }

  /** Makes a circuit of modules alone. */
  public static Circuit of(String name, List<ModuleDef> modules) {
    return new Circuit(name, Location.UNKNOWN, "", modules, List.of(), List.of());
  }

  /** Returns the name of the main module. */
  public String name() {
    return name;
  }

  /** Returns where the circuit was declared. */
  public Location location() {
    return location;
  }

  /** Returns the FIRRTL version that the circuit was written in, or "". */
  public String version() {
    return version;
  }

  /** Returns the modules, in the order of the source. */
  public List<ModuleDef> modules() {
    return modules;
  }

  /** Returns the layers, options and unit tests. */
  public List<CircuitItem> items() {
    return items;
  }

  /** Returns the annotations on the circuit itself; each module holds its own. */
  public List<Annotation> annotations() {
    return annotations;
  }

  /** Returns the index of a module in {@link #modules()}, or -1. */
  public int indexOf(String moduleName) {
    return indices.getOrDefault(moduleName, -1);
  }

  /** Returns the module of this name, which must exist. */
  public ModuleDef module(String moduleName) {
    int index = indexOf(moduleName);
    if (index < 0) {
      throw new IllegalArgumentException("no module is named " + moduleName);
    }
    return modules.get(index);
  }

  /** Returns the main module. */
  public ModuleDef main() {
    return module(name);
  }

  /** Returns whether any module has the feature. */
  public boolean has(Feature feature) {
    for (ModuleDef module : modules) {
      if (module.has(feature)) {
        return true;
      }
    }
    return false;
  }

  /** Returns this circuit with other modules, or itself if they are the same. */
  public Circuit withModules(List<ModuleDef> others) {
    return others.equals(modules)
        ? this
        : new Circuit(name, location, version, others, items, annotations);
  }

  /** Returns this circuit with another main module. */
  public Circuit withName(String other) {
    return new Circuit(other, location, version, modules, items, annotations);
  }

  /** Returns this circuit with other layers, options and unit tests. */
  public Circuit withItems(List<CircuitItem> others) {
    return new Circuit(name, location, version, modules, others, annotations);
  }

  /** Returns this circuit with other annotations of its own. */
  public Circuit withAnnotations(List<Annotation> others) {
    return new Circuit(name, location, version, modules, items, others);
  }
}
