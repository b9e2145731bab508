package jzfirrtl.pass.internal.memory;

import java.util.List;
import java.util.Set;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Feature;
import jzfirrtl.pass.Form;
import jzfirrtl.pass.Option;
import jzfirrtl.pass.PassContext;
import jzfirrtl.pass.internal.BuiltInPass;

/**
 * Leaves only memories that read at once and write on the next edge. Latencies become registers, a
 * readwriter becomes a reader and a writer, and the leaves of a word are packed into lanes.
 */
public final class LowerMemories extends BuiltInPass {
  static final Option<Style> STYLE =
      Option.choice("style", Style.INFERRED, "what a memory becomes");
  static final Option<Integer> REGISTER_LIMIT =
      Option.number("register-limit", 1 << 16, "the most bits that style=registers unrolls");
  static final Option<String> CONF_FILE =
      Option.text("conf-file", "memories.conf", "the file that lists style=blackbox's modules");

  static final Option<DisabledRead> DISABLED_READ =
      Option.choice(
          "disabled-read", DisabledRead.AUTO, "what a read gives while its enable is low");

  private static final String NAME = "lower-memories";

  /** Makes the pass. */
  public LowerMemories() {
    super(
        NAME,
        "turn memories into plain arrays, registers or external macros",
        Set.of(Form.GROUND, Form.WHEN_FREE),
        Set.of(Form.PLAIN_MEMORIES));
  }

  /** Returns whether an annotation sets options of this pass. */
  public static boolean isOwnOption(Annotation annotation) {
    return annotation.is(Annotations.PASS_OPTIONS) && annotation.text("pass", "").equals(NAME);
  }

  @Override
  public List<Option<?>> options() {
    return List.of(STYLE, REGISTER_LIMIT, CONF_FILE, DISABLED_READ);
  }

  @Override
  public Circuit run(Circuit circuit, PassContext context) {
    if (!circuit.has(Feature.MEMORY)) {
      return circuit;
    }
    List<List<MemoryPlan>> plans =
        context.mapModules(circuit, module -> MemoryPlanner.plan(module, context));
    Macros macros = new Macros(circuit, plans);
    Circuit lowered =
        context.rewriteModules(
            circuit,
            module ->
                MemoryRewriter.lower(module, plans.get(circuit.indexOf(module.name())), macros));
    return macros.addTo(lowered, context.option(CONF_FILE));
  }
}
