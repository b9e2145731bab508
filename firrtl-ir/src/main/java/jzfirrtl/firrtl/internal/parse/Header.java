package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;

/** What is known of a declaration before any body is parsed. */
final class Header {
  final Outline.Entry entry;
  final Slots slots = new Slots();
  final List<Decl> ports = new ArrayList<>();
  final List<String> faultyPorts = new ArrayList<>();
  final List<Parameter> parameters = new ArrayList<>();
  final List<String> enabledLayers = new ArrayList<>();
  final List<String> knownLayers = new ArrayList<>();
  final Map<String, String> probePaths = new LinkedHashMap<>();
  final Set<Construct> toleratedConstructs = new HashSet<>();

  /** The instances and objects in the body, once that is parsed. */
  final List<Instance> instances = new ArrayList<>();

  /** What the keyword declares; of no meaning for what is not a module or a class. */
  final ModuleHeader.Kind kind;

  Location location = Location.UNKNOWN;
  boolean isPublic;
  boolean isFaulty;
  String externalName = "";
  WrittenType instanceType = new WrittenType(BundleType.EMPTY);

  /** The offset of the body's first token, or -1 if there is no body to parse. */
  int bodyStart = -1;

  int bodyIndent;
  List<Stmt> body = List.of();

  Header(Outline.Entry entry) {
    this.entry = entry;
    this.kind =
        switch (entry.keyword()) {
          case "extmodule" -> ModuleHeader.Kind.EXTERNAL;
          case "intmodule" -> ModuleHeader.Kind.INTRINSIC;
          case "class" -> ModuleHeader.Kind.CLASS;
          case "extclass" -> ModuleHeader.Kind.EXTERNAL_CLASS;
          default -> ModuleHeader.Kind.MODULE;
        };
  }

  String name() {
    return entry.name();
  }

  boolean isClass() {
    return kind == ModuleHeader.Kind.CLASS || kind == ModuleHeader.Kind.EXTERNAL_CLASS;
  }

  boolean hasBody() {
    return kind == ModuleHeader.Kind.MODULE || kind == ModuleHeader.Kind.CLASS;
  }

  ModuleDef toModule() {
    ModuleHeader header =
        new ModuleHeader(
            name(),
            kind,
            isPublic,
            location,
            externalName,
            parameters,
            enabledLayers,
            knownLayers,
            probePaths.isEmpty() ? Map.of() : Collections.unmodifiableMap(probePaths));
    return new ModuleDef(header, ports, body, slots.count(), List.of());
  }
}
