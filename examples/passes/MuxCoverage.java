import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.builder.LogicRewriter;
import jzfirrtl.builder.Value;
import jzfirrtl.ir.Check;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Format;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.ModulePass;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.analysis.Clocks;

/** Covers both values of every multiplexer's select, in each module that has a clock. */
public final class MuxCoverage implements ModulePass {
  @Override
  public String name() {
    return "mux-coverage";
  }

  @Override
  public String help() {
    return "add a cover statement for both values of each multiplexer's select";
  }

  @Override
  public Set<Form> needs() {
    return Set.of(Form.GROUND, Form.WHEN_FREE, Form.NO_LAYERS);
  }

  @Override
  public ModuleDef run(ModuleDef module, PassContext context) {
    return Clocks.of(module).map(clock -> cover(module, clock)).orElse(module);
  }

  private static ModuleDef cover(ModuleDef module, Expr clock) {
    return new LogicRewriter(module) {
      private final Set<Object> seen = new HashSet<>();
      private final List<Check> covers = new ArrayList<>();

      @Override
      protected Expr rewrite(Expr expr) {
        if (expr instanceof Prim mux && mux.op() == Op.MUX && !(mux.first() instanceof Literal)) {
          // One signal often steers many multiplexers; its slot tells it from the others.
          if (seen.add(mux.first() instanceof Ref ref ? ref.slot() : mux.first())) {
            Value select = Value.of(mux.first());
            cover(select.eq(0), "mux" + seen.size() + "_low");
            cover(select.eq(1), "mux" + seen.size() + "_high");
          }
        }
        return super.rewrite(expr);
      }

      private void cover(Value taken, String label) {
        Format none = new Format("", List.of());
        covers.add(
            new Check(location(), Check.Kind.COVER, clock, expr(taken), Literal.TRUE, none, label));
      }

      @Override
      protected void end() {
        covers.forEach(this::emit); // Only here is the clock sure to be declared.
      }
    }.run();
  }
}
