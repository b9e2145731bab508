package jzfirrtl.firrtl.internal.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Severity;
import jzfirrtl.diagnostic.internal.Source;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.firrtl.internal.Version;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Type;

/**
 * What the declarations of a circuit share. Names are added by one thread, before any module is
 * parsed.
 */
final class CircuitScope {
  final Source source;
  final Version version;
  final String name;
  final Map<String, Header> modules = new HashMap<>();
  final Map<String, WrittenType> aliases = new HashMap<>();
  final Map<String, CircuitItem.Layer> layers = new HashMap<>();
  final Map<String, CircuitItem.Option> options = new HashMap<>();
  final List<CircuitItem> items = new ArrayList<>();

  /** The names of declarations that have a fault, whose users get no message of their own. */
  final Set<String> faultyNames = new HashSet<>();

  private final Diagnostics diagnostics;
  private final boolean[] readable = new boolean[Construct.values().length];
  private final Map<Type, Type> types = new ConcurrentHashMap<>();
  private volatile boolean failed;

  CircuitScope(Source source, Version version, String name, Diagnostics diagnostics) {
    this.source = source;
    this.version = version;
    this.name = name;
    this.diagnostics = diagnostics;
    for (Construct construct : Construct.values()) {
      readable[construct.ordinal()] = version.reads(construct);
    }
  }

  boolean reads(Construct construct) {
    return readable[construct.ordinal()];
  }

  /** Returns the one object that stands for all types equal to this one. */
  Type intern(Type type) {
    Type known = types.putIfAbsent(type, type);
    return known == null ? type : known;
  }

  /** Returns the fault of naming something that is not declared. */
  RuntimeException unknown(String what, String unknownName) {
    int dot = unknownName.indexOf('.');
    return faultyNames.contains(dot < 0 ? unknownName : unknownName.substring(0, dot))
        ? new AlreadyReported()
        : FirrtlRule.UNKNOWN_NAME.fault(what, unknownName);
  }

  /** Returns a layer's path, if it is declared. */
  String layer(String path) {
    if (!layers.containsKey(path)) {
      throw unknown("layer", path);
    }
    return path;
  }

  /** Returns a module, or a class, by its name. */
  Header module(String moduleName, boolean isClass) {
    Header header = modules.get(moduleName);
    if (header == null || header.isClass() != isClass) {
      throw unknown(isClass ? "class" : "module", moduleName);
    }
    return header;
  }

  void report(Diagnostic diagnostic) {
    Severity severity = diagnostic.severity();
    if (severity == Severity.ERROR || (severity == Severity.STRICT && diagnostics.isStrict())) {
      failed = true;
    }
    diagnostics.report(diagnostic);
  }

  boolean hasFailed() {
    return failed;
  }
}
