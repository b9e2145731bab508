package jzfirrtl.builder;

import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;

/**
 * A {@link Rewriter} that can also add {@link Value}s and whole parts to its module. {@link
 * Value#of} wraps what the module has; give it expressions that are already rewritten. What is
 * added is ground, sized and free of {@code when}, and goes into the current block, so it is
 * visible only there.
 */
public class LogicRewriter extends Rewriter {
  private final Body body =
      new Body() {
        @Override
        Decl declare(Decl.Kind kind, String name, Type type, Location location) {
          return LogicRewriter.this.declare(kind, name, type, location);
        }

        @Override
        void emit(Stmt stmt) {
          LogicRewriter.this.emit(stmt);
        }

        @Override
        void annotate(Annotation annotation) {
          LogicRewriter.this.annotate(annotation);
        }
      };

  /** Starts on a module. */
  public LogicRewriter(ModuleDef module) {
    super(module);
  }

  /**
   * Emits the nodes that compute a value, and returns it as a {@code UInt} or an {@code SInt}. The
   * parts that drive its signals must have been {@linkplain #emit(Elaboratable) emitted}.
   */
  protected final Expr expr(ValueLike value) {
    return new Lowering(body).expr(value.asValue(), location());
  }

  /** Emits a connect of a value, which is cut or extended to fit and read as the sink's type. */
  protected final void connect(Ref sink, ValueLike value) {
    Imported.checkType(sink);
    new Lowering(body).connect(sink, value.asValue(), location());
  }

  /**
   * Emits a part, with its submodules written in line. It must define the clock domains that it
   * uses; see {@link ClockDomain#of(String, Expr, Expr)}. Its signals can be read from then on.
   */
  protected final void emit(Elaboratable part) {
    Unit unit = new Unit(module().name(), location(), null);
    Netlist netlist = new Netlist(/* inPass= */ true, unit);
    netlist.elaborate(part);
    netlist
        .domainsWithoutClock()
        .forEach(
            (domain, use) -> {
              if (!body.isBound((Signal) domain.clock())) {
                throw new DiagnosticException(BuilderRule.DOMAIN_HAS_NO_CLOCK, use, domain.name());
              }
            });
    unit.writeLogic(body);
  }
}
