import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.builder.LogicRewriter;
import jzfirrtl.builder.Value;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.ModulePass;
import jzfirrtl.pass.PassContext;

/** Triple modular redundancy: an upset in one copy of a register is outvoted by the other two. */
public final class TriplicateRegisters implements ModulePass {
  @Override
  public String name() {
    return "triplicate-registers";
  }

  @Override
  public String help() {
    return "replace each register by three copies and a majority vote";
  }

  @Override
  public Set<Form> needs() {
    return Set.of(Form.GROUND, Form.WHEN_FREE);
  }

  @Override
  public ModuleDef run(ModuleDef module, PassContext context) {
    Map<Ref, List<Decl>> copies = new HashMap<>();
    return new LogicRewriter(module) {
      @Override
      protected void rewrite(Stmt stmt) {
        if (stmt instanceof Register register) {
          triplicate(register, register.decl());
        } else if (stmt instanceof Connect connect && copies.containsKey(connect.sink())) {
          Decl next = node("", rewrite(connect.source()));
          copies.get(connect.sink()).forEach(copy -> connect(copy, next));
        } else {
          super.rewrite(stmt);
        }
      }

      private void triplicate(Register register, Decl old) {
        Decl vote = wire(old.name(), old.type());
        replace(old, vote);
        List<Decl> three = new ArrayList<>();
        for (String suffix : List.of("_a", "_b", "_c")) {
          Decl copy = declare(Decl.Kind.REGISTER, old + suffix, old.type());
          emit(register.map(this::rewrite).withDecl(copy));
          annotate(new Annotation(Annotations.DONT_TOUCH, copy)); // Or they would be merged.
          three.add(copy);
        }
        copies.put(old, three);
        List<Value> v = three.stream().map(Value::of).toList();
        connect(vote, v.get(0).and(v.get(1)).or(v.get(2).and(v.get(0).or(v.get(1)))));
      }

      /** Other annotations follow the register's uses, to the vote. */
      @Override
      protected Annotation rewrite(Annotation annotation) {
        if (annotation.is(Annotations.POWER_UP) && copies.containsKey(annotation.target())) {
          copies.get(annotation.target()).forEach(copy -> annotate(annotation.withTarget(copy)));
          return null;
        }
        return super.rewrite(annotation);
      }
    }.run();
  }
}
