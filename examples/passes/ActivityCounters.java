import java.util.List;
import java.util.Set;
import jzfirrtl.builder.ClockDomain;
import jzfirrtl.builder.LogicRewriter;
import jzfirrtl.builder.ModuleBuilder;
import jzfirrtl.builder.Signal;
import jzfirrtl.builder.Value;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.pass.Annotated;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.analysis.Clocks;
import jzfirrtl.pass.analysis.FreshNames;
import jzfirrtl.pass.analysis.Ports;

/** Counts the cycles in which each annotated signal changes, and shows the counts at the top. */
public final class ActivityCounters implements Pass {
  /** The annotation: {"class": "ActivityCounters.Watch", "target": "~Top|Core>pc"}. */
  public record Watch() {}

  private static final Option<Integer> WIDTH = Option.number("width", 32, "bits in a counter");

  @Override
  public String name() {
    return "activity-counters";
  }

  @Override
  public String help() {
    return "count how often annotated signals toggle, on new outputs of the top module";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(WIDTH);
  }

  @Override
  public List<Class<? extends Record>> annotations() {
    return List.of(Watch.class);
  }

  @Override
  public Set<Form> needs() {
    return Set.of(Form.GROUND, Form.WHEN_FREE, Form.NO_LAYERS);
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    return Ports.raise(circuit, context.rewriteModules(circuit, module -> count(module, context)));
  }

  private static ModuleDef count(ModuleDef module, PassContext context) {
    return new LogicRewriter(module) {
      @Override
      protected void end() {
        FreshNames names = FreshNames.of(module);
        for (Annotated<Watch> watch : context.annotations(Watch.class, module)) {
          Ref target = watch.signal();
          Value now = Value.of(target);
          Signal last = Signal.of("last", now.shape());
          Signal toggles = Signal.of("toggles", context.option(WIDTH, module, target.root()));
          ModuleBuilder m = new ModuleBuilder();
          m.domain(ClockDomain.of("sync", Clocks.forSignal(module, target), null));
          m.sync(last.assign(now));
          m.when(now.ne(last), () -> m.sync(toggles.assign(toggles.add(1))));
          emit(m);
          String name = names.take(target + "_toggles");
          connect(addPort(Decl.Kind.OUTPUT, name, toggles.shape().type()), toggles);
        }
      }
    }.run();
  }
}
