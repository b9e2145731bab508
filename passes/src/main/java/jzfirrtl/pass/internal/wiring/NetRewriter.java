package jzfirrtl.pass.internal.wiring;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.EnumType;
import jzfirrtl.ir.EnumValue;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Exprs;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubField;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.When;
import jzfirrtl.ir.internal.Namespace;
import jzfirrtl.pass.internal.Hierarchy;
import org.jspecify.annotations.Nullable;

/**
 * Builds the nets of one module. Each new connect goes at the end of the block that declares its
 * sink, where it overrides every other and depends on no condition.
 */
final class NetRewriter extends Rewriter {
  private final Map<String, List<Net>> netsByModule;
  private final List<Net> nets;
  private final Map<String, ModuleDef> finished;
  private final Predicate<Annotation> spent;
  private final Map<Net, Decl> values = new HashMap<>();
  private final Map<Decl, List<Net>> netsByDecl = new HashMap<>();
  private final Set<Decl> grownInstances = new HashSet<>();
  private List<Stmt> atEndOfBlock = new ArrayList<>();
  private boolean inLayer;

  private NetRewriter(
      ModuleDef module,
      Map<String, List<Net>> netsByModule,
      Map<String, ModuleDef> finished,
      Predicate<Annotation> spent) {
    super(module);
    this.netsByModule = netsByModule;
    this.nets = netsByModule.getOrDefault(module.name(), List.of());
    this.finished = finished;
    this.spent = spent;
  }

  /** Builds every net of every family, and drops the annotations that asked for them. */
  static Circuit build(
      Circuit circuit, List<Map<String, Net>> families, Predicate<Annotation> spent) {
    Map<String, ModuleDef> finished = new HashMap<>();
    Map<String, List<Net>> netsByModule = new HashMap<>();
    for (Map<String, Net> family : families) {
      family.forEach(
          (module, net) -> netsByModule.computeIfAbsent(module, key -> new ArrayList<>()).add(net));
    }
    Set<String> grown = new HashSet<>();
    boolean[] roots = Hierarchy.roots(circuit);
    for (int index : Hierarchy.bottomUp(circuit)) {
      ModuleDef module = circuit.modules().get(index);
      List<Net> nets = netsByModule.getOrDefault(module.name(), List.of());
      for (Net net : nets) {
        if ((net.exported || net.isImported()) && grown.add(module.name())) {
          refuseIfFixed(roots[index], module, net);
        }
      }
      boolean touched =
          !nets.isEmpty()
              || module.annotations().stream().anyMatch(spent)
              || module.instances().stream().anyMatch(each -> grown.contains(each.module()));
      finished.put(
          module.name(),
          touched ? new NetRewriter(module, netsByModule, finished, spent).run() : module);
    }
    return circuit.withModules(
        circuit.modules().stream().map(module -> finished.get(module.name())).toList());
  }

  private static void refuseIfFixed(boolean isRoot, ModuleDef module, Net net) {
    if (!module.hasBody()) {
      throw WiringRule.WIRING_PORT.at(
          module.header().location(),
          net.name,
          module.name(),
          "which is external; name its instance's port");
    }
    if (isRoot) {
      throw WiringRule.WIRING_PORT.at(
          module.header().location(), net.name, module.name(), "whose ports are public");
    }
  }

  @Override
  protected void begin() {
    Namespace names = new Namespace();
    module().forEachDecl(decl -> names.claim(decl.name()));
    for (Net net : nets) {
      if (net.exported || net.isImported()) {
        net.port = names.fresh(net.name.replaceAll("[^A-Za-z0-9_]|^$", "_"));
      }
      values.put(
          net, net.isImported() ? addPort(Decl.Kind.INPUT, net.port, net.type) : carrier(net));
      List<Ref> ends = new ArrayList<>(net.sinks);
      if (net.source != null) {
        ends.add(net.source);
      }
      for (Decl root : ends.stream().map(Ref::root).distinct().toList()) {
        netsByDecl.computeIfAbsent(root, key -> new ArrayList<>()).add(net);
      }
    }
    module().ports().forEach(this::connectEndsIn);
  }

  /** Declares what holds a net's value from the start of the module. */
  private Decl carrier(Net net) {
    Decl carrier =
        net.exported ? addPort(Decl.Kind.OUTPUT, net.port, net.type) : wire("", net.type);
    emit(new Invalidate(location(), carrier));
    return carrier;
  }

  @Override
  protected void end() {
    atEndOfBlock.forEach(this::emit);
  }

  @Override
  protected void rewrite(Stmt stmt) {
    if (stmt instanceof Instance instance) {
      rewriteInstance(instance);
    } else if (stmt instanceof Register register) {
      emit(withFullReset((Register) rebuild(register)));
    } else if (stmt instanceof Invalidate invalidate && invalidate.target() instanceof Decl decl) {
      emit(new Invalidate(location(), (Ref) super.rewrite(decl)));
    } else if (stmt.blocks().isEmpty()) {
      emit(rebuild(stmt));
    } else {
      emit(withBlocksRewritten(stmt));
    }
    if (stmt instanceof Declaration declaration) {
      connectEndsIn(declaration.decl());
    }
  }

  @Override
  protected Expr rewrite(Expr expr) {
    if (expr instanceof SubField port && port.base() instanceof Decl decl) {
      Ref base = (Ref) super.rewrite(decl);
      return base == decl ? port : base.field(port.index());
    }
    if (expr instanceof Decl decl && grownInstances.contains(decl)) {
      throw WiringRule.WIRING_PORT.at(
          location(),
          "wiring",
          decl,
          "which is used here as a whole; connect its ports one by one");
    }
    return super.rewrite(expr);
  }

  @Override
  protected @Nullable Annotation rewrite(Annotation annotation) {
    return spent.test(annotation) ? null : super.rewrite(annotation);
  }

  private Stmt withBlocksRewritten(Stmt stmt) {
    List<Stmt> outer = atEndOfBlock;
    boolean wasInLayer = inLayer;
    inLayer |= stmt instanceof LayerBlock;
    List<List<Stmt>> blocks = new ArrayList<>();
    for (List<Stmt> block : stmt.blocks()) {
      atEndOfBlock = new ArrayList<>();
      List<Stmt> rewritten = new ArrayList<>(rewriteBlock(block));
      rewritten.addAll(atEndOfBlock);
      blocks.add(rewritten);
    }
    atEndOfBlock = outer;
    inLayer = wasInLayer;
    return stmt.map(this::rewrite).withBlocks(blocks);
  }

  private void rewriteInstance(Instance instance) {
    Decl old = instance.decl();
    BundleType type = Objects.requireNonNull(finished.get(instance.module())).instanceType();
    Decl decl = old;
    if (type.fieldCount() > ((BundleType) old.type()).fieldCount()) {
      decl = declare(Decl.Kind.INSTANCE, old.name(), type);
      replace(old, decl);
      grownInstances.add(old);
    }
    emit(instance.withDecl(decl));
    for (Net below : netsByModule.getOrDefault(instance.module(), List.of())) {
      Net net = below.family.get(module().name());
      if (below.isImported() && net == null) {
        // Nothing instantiates this module, so no full reset reaches it.
        emit(new Invalidate(location(), decl.field(below.port)));
      } else if (net != null && below.isImported()) {
        connectLast(decl.field(below.port), valueOf(net));
      } else if (net != null && net.provider == instance) {
        provide(net, decl.field(below.port));
      }
    }
  }

  private void connectEndsIn(Decl decl) {
    for (Net net : netsByDecl.getOrDefault(decl, List.of())) {
      if (net.source != null && net.source.root() == decl) {
        provide(net, rewrite(net.source));
      }
      for (Ref sink : net.sinks) {
        if (sink.root() == decl) {
          boolean fits = Types.areEquivalent(sink.type(), net.type);
          connectLast(
              (Ref) rewrite(sink), fits ? valueOf(net) : Exprs.cast(valueOf(net), sink.type()));
        }
      }
    }
  }

  private void provide(Net net, Expr value) {
    if (inLayer) {
      throw WiringRule.WIRING_LAYER.at(location(), net.name);
    }
    connectLast(valueOf(net), value);
  }

  /** A synchronous reset stays in force beside an asynchronous full reset, as logic. */
  private Register withFullReset(Register register) {
    for (Net net : nets) {
      if (net.resetsRegisters && FullReset.applies(net.type, register)) {
        Expr reset = register.reset();
        Expr value = register.resetValue();
        if (reset != null && value != null) {
          List<Stmt> then = List.of(new Connect(location(), register.decl(), value));
          atEndOfBlock.add(new When(location(), reset, then, List.of()));
        }
        return new Register(
            register.decl(), register.clock(), valueOf(net), zero(register.decl().type()));
      }
    }
    return register;
  }

  private Expr zero(Type type) {
    if (type instanceof EnumType choices && !choices.variants().isEmpty()) {
      return new EnumValue(choices, 0, zero(choices.variants().get(0).payload()));
    }
    if (type instanceof GroundType) {
      return Exprs.zero(type);
    }
    Decl zeros = wire("", type);
    for (int leaf = 0; type.isAggregate() && leaf < type.leafCount(); leaf++) {
      connect(zeros.leaf(leaf), zero(type.leaf(leaf).type()));
    }
    return zeros;
  }

  private Decl valueOf(Net net) {
    return Objects.requireNonNull(values.get(net));
  }

  private void connectLast(Ref sink, Expr source) {
    atEndOfBlock.add(new Connect(location(), sink, source));
  }
}
