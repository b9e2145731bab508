package jzfirrtl.lab.internal.reduce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubField;

/** Turns ports into invalid wires, inside their module and beside each of its instances. */
final class PortRemoval implements Edit {
  @Override
  public int count(ModuleDef module) {
    return module.ports().size();
  }

  @Override
  public Circuit apply(Circuit circuit, ModuleDef module, int from, int to) {
    List<Decl> removed = module.ports().subList(from, to);
    ModuleDef edited = withoutPorts(module, removed);
    List<ModuleDef> modules = new ArrayList<>();
    for (ModuleDef other : circuit.modules()) {
      modules.add(other == module ? edited : new Parent(other, edited).run());
    }
    return circuit.withModules(modules);
  }

  private static ModuleDef withoutPorts(ModuleDef module, List<Decl> removed) {
    Set<Decl> used = new HashSet<>();
    module.forEachStatement(stmt -> stmt.forEachExpr(expr -> Edit.forEachDecl(expr, used::add)));
    ModuleDef rewired =
        new Rewriter(module) {
          @Override
          protected void begin() {
            for (Decl port : removed) {
              if (used.contains(port)) {
                Decl wire = wire(port.name(), port.type());
                emit(new Invalidate(port.location(), wire));
                replace(port, wire);
              }
            }
          }
        }.run();
    List<Decl> ports = new ArrayList<>(module.ports());
    ports.removeAll(new HashSet<>(removed));
    List<Annotation> annotations = new ArrayList<>(rewired.annotations());
    annotations.removeIf(each -> each.target() != null && removed.contains(each.target().root()));
    return new ModuleDef(module.header(), ports, rewired.body(), rewired.slotCount(), annotations);
  }

  /** Gives a parent a wire for each port that an instance has lost. */
  private static final class Parent extends Rewriter {
    private final ModuleDef child;
    private final Map<Integer, Map<String, Decl>> standIns = new HashMap<>();

    Parent(ModuleDef module, ModuleDef child) {
      super(module);
      this.child = child;
    }

    @Override
    protected void rewrite(Stmt stmt) {
      if (!(stmt instanceof Instance instance) || !instance.module().equals(child.name())) {
        emit(rebuild(stmt));
        return;
      }
      Decl decl = instance.decl().withType(child.instanceType());
      emit(instance.withDecl(decl));
      replace(instance.decl(), decl);
      Map<String, Decl> wires = new HashMap<>();
      for (BundleType.Field port : ((BundleType) instance.decl().type()).fields()) {
        if (child.instanceType().indexOf(port.name()) < 0) {
          Decl wire = wire(decl.name() + '_' + port.name(), port.type());
          emit(new Invalidate(location(), wire));
          wires.put(port.name(), wire);
        }
      }
      standIns.put(decl.slot(), wires);
    }

    @Override
    protected Expr rewrite(Expr expr) {
      if (expr instanceof SubField port && port.base() instanceof Decl instance) {
        Decl wire = standIns.getOrDefault(instance.slot(), Map.of()).get(port.name());
        if (wire != null) {
          return wire;
        }
      }
      return super.rewrite(expr);
    }
  }
}
