package jzfirrtl.pass.internal.layers;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.ProbeOf;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubField;
import jzfirrtl.ir.SubIndex;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Lowered;
import org.jspecify.annotations.Nullable;

/**
 * Splits one module into its design and a module for each layer. All are instantiated side by side,
 * since nothing may be bound under a bind, and each keeps the slots that it had.
 */
final class Extractor implements UnaryOperator<Expr> {
  /**
   * One end of a link between scopes: a port of a layer's module, or an expression of the design.
   */
  private record End(LayerScope scope, int port, @Nullable Expr inDesign) {}

  private record Link(End sink, End source) {}

  private final ModuleDef module;
  private final LayerTable layers;
  private final LayerScope design;
  private final Placement placement;
  private final Slots slots;
  private final List<Link> links = new ArrayList<>();
  private final Map<LayerScope, Decl> instances = new HashMap<>();
  private final List<LayerScope> extracted = new ArrayList<>();
  private LayerScope current;

  /** Sorts the statements into their scopes. */
  Extractor(ModuleDef module, LayerTable layers) {
    this.module = module;
    this.layers = layers;
    this.design = new LayerScope(null, "", module.header().location());
    this.placement = new Placement(module, design, layers);
    this.slots = new Slots(module);
    this.current = design;
    BitSet kept = new BitSet();
    for (int i = 0; i < placement.statements().size(); i++) {
      LayerScope scope = placement.scopeOf(i);
      Stmt stmt = placement.statements().get(i);
      if (scope != null) {
        place(stmt, scope);
        Decl decl = Placement.declarationOf(stmt);
        if (decl != null) {
          kept.set(decl.slot());
        }
      }
    }
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target == null || target.root().isPort()) {
        design.annotations.add(annotation);
      } else if (kept.get(target.root().slot())) {
        placement.homeOf(target.root()).annotations.add(annotation);
      }
    }
    collect(design);
  }

  /** Returns the module for each layer, and then what is left of the module itself. */
  List<ModuleDef> build(UnaryOperator<String> freshModuleName) {
    List<ModuleDef> modules = new ArrayList<>();
    for (LayerScope scope : extracted) {
      String suffix = scope.layer.replace('.', '_');
      String name = freshModuleName.apply(module.name().concat("_").concat(suffix));
      ModuleDef part = assemble(ModuleHeader.of(name, false, scope.location), scope.ports, scope);
      modules.add(part);
      Decl instance =
          slots.declare(
              Decl.Kind.INSTANCE,
              suffix.toLowerCase(Locale.ROOT),
              part.instanceType(),
              scope.location);
      instances.put(scope, instance);
      design.body.add(new Instance(instance, name));
      design.annotations.add(marker(scope, instance));
    }
    for (Link link : links) {
      design.body.add(
          join((Ref) inDesign(link.sink), inDesign(link.source), module.header().location()));
    }
    modules.add(assemble(module.header(), module.ports(), design));
    return modules;
  }

  /** Makes an expression of the current scope, with a port for whatever lies in another. */
  @Override
  public Expr apply(Expr expr) {
    if (expr instanceof Ref ref) {
      LayerScope home = placement.homeOf(ref.root());
      if (home == current) {
        return ref;
      }
      Ref port = current.captures.get(ref.slot());
      if (port == null) {
        port = capture(ref, home);
        current.captures.put(ref.slot(), port);
      }
      return port;
    }
    // A force must reach the signal itself, and not the port that brings its value here.
    if (expr instanceof ProbeOf probe
        && probe.isWritable()
        && probe.target() instanceof Ref target) {
      LayerScope home = placement.homeOf(target.root());
      return home == current ? expr : capture(expr, home);
    }
    return expr.map(this);
  }

  private void place(Stmt stmt, LayerScope scope) {
    current = scope;
    if (scope == design) {
      scope.body.add(stmt);
    } else if (stmt instanceof Define define && placement.homeOf(define.sink().root()) != scope) {
      LayerScope home = placement.homeOf(define.sink().root());
      End source = send(apply(define.source()), scope, nameOf(define.sink()), define.sink().type());
      End sink = new End(design, -1, define.sink());
      if (home != design) {
        sink =
            new End(
                home,
                home.addPort(slots, Decl.Kind.INPUT, nameOf(define.sink()), define.sink().type()),
                null);
        home.tail.add(new Define(define.location(), define.sink(), home.ports.get(sink.port)));
      }
      links.add(new Link(sink, source));
    } else {
      scope.body.add(stmt.map(this));
    }
  }

  private Ref capture(Expr value, LayerScope home) {
    String name = nameOf(value);
    int port = current.addPort(slots, Decl.Kind.INPUT, name, value.type());
    links.add(new Link(new End(current, port, null), send(value, home, name, value.type())));
    return current.ports.get(port);
  }

  private End send(Expr value, LayerScope from, String name, Type type) {
    if (from == design) {
      return new End(design, -1, value);
    }
    int port = from.addPort(slots, Decl.Kind.OUTPUT, name, type);
    from.tail.add(join(from.ports.get(port), value, from.location));
    return new End(from, port, null);
  }

  private Expr inDesign(End end) {
    return end.inDesign != null
        ? end.inDesign
        : Objects.requireNonNull(instances.get(end.scope)).field(end.port);
  }

  private void collect(LayerScope outer) {
    for (LayerScope scope : outer.children) {
      if (!scope.body.isEmpty() || !scope.ports.isEmpty()) {
        extracted.add(scope);
      }
      collect(scope);
    }
  }

  private ModuleDef assemble(ModuleHeader header, List<Decl> ports, LayerScope scope) {
    scope.body.addAll(scope.tail);
    return new ModuleDef(header, ports, scope.body, slots.count(), scope.annotations);
  }

  private Annotation marker(LayerScope scope, Decl instance) {
    String bind = "";
    List<String> inline = new ArrayList<>();
    for (LayerScope each = scope; each.parent != null; each = each.parent) {
      if (layers.isInline(each.layer)) {
        inline.add(0, each.layer);
      } else if (bind.isEmpty()) {
        bind = each.layer;
      }
    }
    Map<String, Object> members = new LinkedHashMap<>();
    members.put("layer", scope.layer);
    members.put("bind", bind);
    members.put("inline", inline);
    return new Annotation(Lowered.LAYER_INSTANCE, members, instance);
  }

  private static Stmt join(Ref sink, Expr source, Location location) {
    if (sink.type() instanceof ProbeType) {
      return new Define(location, sink, source);
    }
    return sink.type().has(Feature.ANALOG)
        ? new Attach(location, List.of(sink, source))
        : new Connect(location, sink, source);
  }

  private static String nameOf(Expr value) {
    if (value instanceof Decl decl) {
      return decl.name().isEmpty() ? "_captured" : decl.name();
    } else if (value instanceof SubField field) {
      return nameOf(field.base()).concat("_").concat(field.name());
    } else if (value instanceof SubIndex element) {
      return nameOf(element.base()) + "_" + element.index();
    }
    return nameOf(value.operand(0));
  }
}
