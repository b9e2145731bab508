package jzfirrtl.pass.internal.strip;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Contract;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Define;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.PropertyAssign;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/** Lets the values of each contract pass through, and drops its body or checks it in simulation. */
public final class LowerContracts extends BuiltInPass {
  private enum Body {
    DROP,
    ASSERT
  }

  private static final Option<Body> BODY =
      Option.choice("body", Body.DROP, "assert keeps each require and ensure as an assertion");

  public LowerContracts() {
    super(
        "lower-contracts",
        "replace each contract by the values that pass through it",
        Set.of(),
        Set.of(Form.NO_CONTRACTS));
  }

  @Override
  public List<Option<?>> options() {
    return List.of(BODY);
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    if (!circuit.has(Feature.CONTRACT)) {
      return circuit;
    }
    Circuit lowered =
        context.rewriteModules(
            circuit,
            module ->
                module.has(Feature.CONTRACT)
                    ? new Unwrapper(module, context.option(BODY, module)).run()
                    : module);
    return Orphans.remove(circuit, lowered);
  }

  private static final class Unwrapper extends Rewriter {
    private final Body body;

    Unwrapper(ModuleDef module, Body body) {
      super(module);
      this.body = body;
    }

    @Override
    protected void rewrite(Stmt stmt) {
      if (stmt instanceof Contract contract) {
        checkDrives(contract.body(), new HashSet<>());
        rewriteAll(contract.results());
        rewriteAll(body == Body.ASSERT ? contract.body() : List.of());
      } else {
        super.rewrite(stmt);
      }
    }
  }

  private static void checkDrives(List<Stmt> block, Set<Decl> inside) {
    for (Stmt stmt : block) {
      if (stmt instanceof Declaration declaration) {
        inside.add(declaration.decl());
      }
      for (Expr driven : drivenBy(stmt)) {
        if (driven instanceof Ref ref && !inside.contains(ref.root())) {
          throw new DiagnosticException(StripRule.CONTRACT_DRIVES_OUTSIDE, stmt.location(), ref);
        }
      }
      for (List<Stmt> nested : stmt.blocks()) {
        checkDrives(nested, inside);
      }
    }
  }

  private static List<Expr> drivenBy(Stmt stmt) {
    if (stmt instanceof Connect connect) {
      return connect.sink().type().isPassive()
          ? List.of(connect.sink())
          : List.of(connect.sink(), connect.source());
    }
    if (stmt instanceof Invalidate invalidate) {
      return List.of(invalidate.target());
    }
    if (stmt instanceof Define define) {
      return List.of(define.sink());
    }
    if (stmt instanceof PropertyAssign assign) {
      return List.of(assign.sink());
    }
    return stmt instanceof Attach attach ? attach.nets() : List.of();
  }
}
