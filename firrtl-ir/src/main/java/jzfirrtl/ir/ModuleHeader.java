package jzfirrtl.ir;

import java.util.List;
import java.util.Map;
import jzfirrtl.diagnostic.Location;

/**
 * What is declared about a module apart from its ports and its body.
 *
 * @param isPublic whether its name and ports are fixed by the ABI; the main module is public
 * @param externalName the {@code defname} of an external module, the intrinsic of an intrinsic one,
 *     or ""
 * @param enabledLayers the dotted paths of the layers that are on in this module
 * @param knownLayers the dotted paths of the layers that an external module was compiled with
 * @param probePaths from FIRRTL 2's {@code ref}: the path inside an external module by the
 *     reference as written, such as {@code out.p}
 */
public record ModuleHeader(
    String name,
    Kind kind,
    boolean isPublic,
    Location location,
    String externalName,
    List<Parameter> parameters,
    List<String> enabledLayers,
    List<String> knownLayers,
    Map<String, String> probePaths) {
  /** What is declared. */
  public enum Kind {
    MODULE,
    EXTERNAL,
    INTRINSIC,
    CLASS,
    EXTERNAL_CLASS
  }

  /** Copies the lists. */
  public ModuleHeader {
    parameters = List.copyOf(parameters);
    enabledLayers = List.copyOf(enabledLayers);
    knownLayers = List.copyOf(knownLayers);
  }

  /** Makes the header of an ordinary module. */
  public static ModuleHeader of(String name, boolean isPublic, Location location) {
    return new ModuleHeader(
        name, Kind.MODULE, isPublic, location, "", List.of(), List.of(), List.of(), Map.of());
  }

  /** Makes the header of an external module. */
  public static ModuleHeader external(
      String name, String externalName, List<Parameter> parameters, Location location) {
    return new ModuleHeader(
        name,
        Kind.EXTERNAL,
        false,
        location,
        externalName,
        parameters,
        List.of(),
        List.of(),
        Map.of());
  }

  /** Returns this header under another name. */
  public ModuleHeader withName(String other) {
    return new ModuleHeader(
        other,
        kind,
        isPublic,
        location,
        externalName,
        parameters,
        enabledLayers,
        knownLayers,
        probePaths);
  }

  /** Returns this header, public or private. */
  public ModuleHeader withPublic(boolean other) {
    return new ModuleHeader(
        name,
        kind,
        other,
        location,
        externalName,
        parameters,
        enabledLayers,
        knownLayers,
        probePaths);
  }
}
