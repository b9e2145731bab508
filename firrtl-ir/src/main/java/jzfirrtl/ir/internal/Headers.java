package jzfirrtl.ir.internal;

import java.util.List;
import java.util.Map;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;

/** What several parts of the compiler ask of a module's header, or change in it. */
public final class Headers {
  private Headers() {}

  /** Returns whether a module is a class, with a body or external. */
  public static boolean isClass(ModuleDef module) {
    ModuleHeader.Kind kind = module.header().kind();
    return kind == ModuleHeader.Kind.CLASS || kind == ModuleHeader.Kind.EXTERNAL_CLASS;
  }

  /** Returns the name by which Verilog knows a public or an external module. */
  public static String verilogName(ModuleHeader header) {
    return header.externalName().isEmpty() ? header.name() : header.externalName();
  }

  /** Returns a header under another name; an external module still stands for the same Verilog. */
  public static ModuleHeader renamed(ModuleHeader old, String name, boolean isPublic) {
    boolean renamesExternal = old.kind() == ModuleHeader.Kind.EXTERNAL && !name.equals(old.name());
    return new ModuleHeader(
        name,
        old.kind(),
        isPublic,
        old.location(),
        renamesExternal ? verilogName(old) : old.externalName(),
        old.parameters(),
        old.enabledLayers(),
        old.knownLayers(),
        old.probePaths());
  }

  /** Returns a header that enables, and knows of, other layers. */
  public static ModuleHeader withLayers(
      ModuleHeader old, List<String> enabled, List<String> known) {
    return copy(old, enabled, known, old.probePaths());
  }

  /** Returns a header with other paths for its probes. */
  public static ModuleHeader withProbePaths(ModuleHeader old, Map<String, String> paths) {
    return copy(old, old.enabledLayers(), old.knownLayers(), paths);
  }

  private static ModuleHeader copy(
      ModuleHeader old, List<String> enabled, List<String> known, Map<String, String> paths) {
    return new ModuleHeader(
        old.name(),
        old.kind(),
        old.isPublic(),
        old.location(),
        old.externalName(),
        old.parameters(),
        enabled,
        known,
        paths);
  }
}
