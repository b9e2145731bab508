package jzfirrtl.compiler.internal.link;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.Diagnostic;
import jzfirrtl.diagnostic.Diagnostics;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.PropertyAssign;
import jzfirrtl.ir.PropertyType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Namespace;
import jzfirrtl.pass.internal.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * Fits an external module to its definition. Ports are matched as in Verilog, by their scalarized
 * names, directions and widths, so a bundle meets flat ports and a clock meets a bit. Where the two
 * differ in such ways, a module that converts them takes the external one's place, and is inlined.
 */
final class Adapter {
  /** One leaf of a module's ports; the index counts through all of them. */
  private record Pin(int index, Decl port, Ref leaf) {
    boolean isInput() {
      return leaf.flow() == Flow.SOURCE;
    }
  }

  private final ModuleDef external;
  private final ModuleDef definition;
  private final Diagnostics diagnostics;
  private final List<Stmt> body = new ArrayList<>();
  private final Location location;

  /** Reports what keeps the two from being linked, apart from their ports. */
  Adapter(ModuleDef external, ModuleDef definition, Diagnostics diagnostics) {
    this.external = external;
    this.definition = definition;
    this.diagnostics = diagnostics;
    this.location = external.header().location();
    if (!external.header().parameters().isEmpty()) {
      refuse("it is given parameters, and that module takes none");
    }
    if (!external.header().enabledLayers().containsAll(definition.header().enabledLayers())) {
      refuse("that module enables layers which this declaration does not");
    }
  }

  /** Returns whether the ports differ at all. */
  boolean isNeeded() {
    return !external.instanceType().equals(definition.instanceType());
  }

  /** Returns the converting module; each port that cannot be matched is reported. */
  ModuleDef build(String name) {
    Slots slots = new Slots(external);
    Decl inner =
        slots.declare(Decl.Kind.INSTANCE, definition.name(), definition.instanceType(), location);
    body.add(new Instance(inner, definition.name()));
    Map<String, Pin> defined = pins(definition);
    for (Map.Entry<String, Pin> entry : pins(external).entrySet()) {
      Pin outer = entry.getValue();
      Pin match = defined.remove(entry.getKey());
      if (match != null) {
        join(entry.getKey(), outer, match, inner.leaf(match.index));
      } else if (outer.leaf.width() == 0) {
        body.add(new Invalidate(location, outer.leaf));
      } else {
        String problem =
            "it has no such port" + Spelling.suggest(entry.getKey(), defined.keySet(), "");
        refusePort(entry.getKey(), outer.port.location(), placeOfDefinition(), problem);
      }
    }
    for (Map.Entry<String, Pin> entry : defined.entrySet()) {
      Pin left = entry.getValue();
      if (left.leaf.width() == 0) {
        body.add(new Invalidate(location, inner.leaf(left.index)));
      } else if (left.isInput() || !leavesNoPort(left.leaf.type())) {
        refusePort(entry.getKey(), location, left.port.location(), "it is not declared here");
      }
    }
    ModuleHeader header =
        new ModuleHeader(
            name,
            ModuleHeader.Kind.MODULE,
            false,
            location,
            "",
            List.of(),
            external.header().enabledLayers(),
            List.of(),
            Map.of());
    List<Annotation> annotations = List.of(new Annotation(AnnotationClasses.INLINE, null));
    return new ModuleDef(header, external.ports(), body, slots.count(), annotations);
  }

  private void join(String name, Pin outer, Pin match, Ref inner) {
    String problem = mismatch(outer, match);
    if (problem != null) {
      refusePort(name, outer.port.location(), match.port.location(), problem);
      return;
    }
    Ref sink = outer.isInput() ? inner : outer.leaf;
    Ref source = outer.isInput() ? outer.leaf : inner;
    Type type = sink.type();
    if (type instanceof ProbeType) {
      body.add(new Define(location, sink, source));
    } else if (type instanceof PropertyType) {
      body.add(new PropertyAssign(location, sink, source));
    } else if (type.is(GroundType.Kind.ANALOG)) {
      body.add(new Attach(location, List.of(sink, source)));
    } else {
      body.add(new Connect(location, sink, converted(source, type)));
    }
  }

  /** An abstract reset takes its kind from what drives it. */
  private static Expr converted(Ref source, Type type) {
    if (type.equals(source.type())) {
      return source;
    }
    if (type.is(GroundType.Kind.RESET)) {
      return source.type().is(GroundType.Kind.ASYNC_RESET) ? source : Exprs.asUInt(source);
    }
    return Exprs.cast(source, type);
  }

  private static @Nullable String mismatch(Pin outer, Pin match) {
    Type declared = outer.leaf.type();
    Type defined = match.leaf.type();
    if (outer.isInput() != match.isInput() && !declared.is(GroundType.Kind.ANALOG)) {
      return "it is an " + (match.isInput() ? "input" : "output") + " there";
    }
    if (declared.equals(defined)) {
      return null;
    }
    String types = "it is " + declared + " here and " + defined + " there";
    if (!isPlainBits(declared) || !isPlainBits(defined)) {
      return types;
    }
    if (declared.width() < 0 || defined.width() < 0) {
      return types + "; give both a width";
    }
    return declared.width() == defined.width() ? null : types;
  }

  private static boolean isPlainBits(Type type) {
    return type instanceof GroundType
        && !type.is(GroundType.Kind.ANALOG)
        && !type.is(GroundType.Kind.FIXED);
  }

  private static boolean leavesNoPort(Type type) {
    return type instanceof ProbeType || type instanceof PropertyType;
  }

  private static Map<String, Pin> pins(ModuleDef module) {
    Namespace names = new Namespace();
    Map<String, Pin> pins = new LinkedHashMap<>();
    for (Decl port : module.ports()) {
      for (int i = 0; i < port.type().leafCount(); i++) {
        String name = names.fresh(port.name() + port.type().leaf(i).suffix());
        pins.put(name, new Pin(pins.size(), port, port.leaf(i)));
      }
    }
    return pins;
  }

  private void refusePort(String name, Location here, Location there, String problem) {
    diagnostics.report(
        Diagnostic.of(LinkRule.LINK_PORT, here, name, definition.name(), problem)
            .withNote(there, "the definition is here"));
  }

  private void refuse(String problem) {
    diagnostics.report(
        Diagnostic.of(LinkRule.LINK_MODULE, location, external.name(), problem)
            .withNote(placeOfDefinition(), "the definition is here"));
  }

  private Location placeOfDefinition() {
    return definition.header().location();
  }
}
