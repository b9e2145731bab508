package jzfirrtl.lab.internal.reduce;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Types;
import jzfirrtl.ir.Wire;
import jzfirrtl.ir.internal.Namespace;
import org.jspecify.annotations.Nullable;

/**
 * Removes statements. A {@code when} leaves what is in it. A declaration takes its connects along,
 * and if it is still read becomes an invalid wire. What loses a connect is invalidated.
 *
 * @param promotes whether, in the main module, what is still read becomes an input instead
 */
record StatementRemoval(boolean promotes) implements Edit {
  @Override
  public int count(ModuleDef module) {
    return statements(module).size();
  }

  @Override
  public Circuit apply(Circuit circuit, ModuleDef module, int from, int to) {
    if (promotes && module != circuit.main()) {
      return circuit;
    }
    return Edit.replacing(circuit, new Removal(module, from, to, promotes).run());
  }

  private static List<Stmt> statements(ModuleDef module) {
    List<Stmt> all = new ArrayList<>();
    module.forEachStatement(all::add);
    return all;
  }

  private static final class Removal extends Rewriter {
    private final boolean promotes;
    private final Set<Stmt> removed = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Decl> used = new HashSet<>();
    private final Set<Decl> undriven = new HashSet<>();
    private final Namespace portNames = new Namespace();

    Removal(ModuleDef module, int from, int to, boolean promotes) {
      super(module);
      this.promotes = promotes;
      module.ports().forEach(port -> portNames.claim(port.name()));
      List<Stmt> all = statements(module);
      removed.addAll(all.subList(from, to));
      Set<Decl> gone = new HashSet<>();
      Set<Decl> invalidated = new HashSet<>();
      for (Stmt stmt : all) {
        Ref sink = sinkOf(stmt);
        if (stmt instanceof Declaration declaration && removed.contains(stmt)) {
          gone.add(declaration.decl());
        } else if (sink != null && gone.contains(sink.root())) {
          removed.add(stmt);
        }
        if (!removed.contains(stmt)) {
          stmt.forEachExpr(expr -> Edit.forEachDecl(expr, used::add));
        } else if (stmt instanceof Connect connect) {
          undriven.add(connect.sink().root());
          if (!connect.source().type().isPassive()) {
            undriven.add(((Ref) connect.source()).root());
          }
        }
      }
      for (Stmt stmt : module.body()) {
        if (stmt instanceof Invalidate kept
            && kept.target() instanceof Decl decl
            && !removed.contains(stmt)) {
          invalidated.add(decl);
        }
      }
      undriven.removeAll(invalidated);
    }

    private static @Nullable Ref sinkOf(Stmt stmt) {
      if (stmt instanceof Connect connect) {
        return connect.sink();
      }
      return stmt instanceof Invalidate invalidate ? invalidate.target() : null;
    }

    @Override
    protected void begin() {
      module().ports().forEach(this::invalidateIfUndriven);
    }

    @Override
    protected void rewrite(Stmt stmt) {
      if (!removed.contains(stmt)) {
        emit(rebuild(stmt));
        if (stmt instanceof Wire || stmt instanceof Instance || stmt instanceof Memory) {
          invalidateIfUndriven(((Declaration) stmt).decl());
        }
      } else if (stmt instanceof Declaration declaration && used.contains(declaration.decl())) {
        replace(declaration.decl(), standIn(declaration.decl()));
      } else {
        stmt.blocks().forEach(this::rewriteAll);
      }
    }

    private Decl standIn(Decl decl) {
      if (promotes) {
        return addPort(
            Decl.Kind.INPUT, portNames.fresh(decl.toString()), Types.passive(decl.type()));
      }
      Decl wire = wire(decl.name(), decl.type());
      emit(new Invalidate(location(), wire));
      return wire;
    }

    private void invalidateIfUndriven(Decl decl) {
      if (undriven.contains(decl)) {
        emit(new Invalidate(location(), decl));
      }
    }
  }
}
