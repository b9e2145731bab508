package jzfirrtl.pass.internal.memory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.pass.PassContext;

/** Chooses the lanes and the style of each memory in a module. */
final class MemoryPlanner {
  /** A memory of no more words than this is not worth a block RAM. */
  private static final int SHALLOW_DEPTH = 16;

  /** Each cycle of latency becomes registers. */
  private static final int MOST_LATENCY = 1 << 16;

  private final ModuleDef module;
  private final PassContext context;
  private final ValueNumbers values;
  private final Map<Ref, List<Annotation>> annotationsByMemory = new HashMap<>();
  private final Set<Decl> withAnnotatedPorts = new HashSet<>();
  private final List<MemoryPlan> plans = new ArrayList<>();

  private MemoryPlanner(ModuleDef module, PassContext context) {
    this.module = module;
    this.context = context;
    this.values = new ValueNumbers(module);
    for (Annotation annotation : module.annotations()) {
      if (annotation.target() instanceof Decl decl && decl.kind() == Decl.Kind.MEMORY) {
        annotationsByMemory.computeIfAbsent(decl, key -> new ArrayList<>()).add(annotation);
      } else if (annotation.target() != null
          && annotation.target().root().kind() == Decl.Kind.MEMORY) {
        withAnnotatedPorts.add(annotation.target().root());
      }
    }
  }

  static List<MemoryPlan> plan(ModuleDef module, PassContext context) {
    if (!module.has(Feature.MEMORY)) {
      return List.of();
    }
    MemoryPlanner planner = new MemoryPlanner(module, context);
    planner.planAll(module.body(), false);
    return planner.plans;
  }

  private void planAll(List<Stmt> block, boolean inLayer) {
    for (int i = 0; i < block.size(); i++) {
      if (block.get(i) instanceof Memory memory) {
        try {
          MemoryPlan plan = planOne(memory, inLayer);
          if (!isCarriedOut(plan)) {
            plans.add(plan);
          }
        } catch (DiagnosticException fault) {
          context.diagnostics().report(fault.orAt(memory.location()).diagnostic());
        }
      } else if (block.get(i) instanceof LayerBlock layer) {
        planAll(layer.body(), true);
      }
    }
  }

  private MemoryPlan planOne(Memory memory, boolean inLayer) {
    if (Math.max(memory.readLatency(), memory.writeLatency()) > MOST_LATENCY) {
      throw new DiagnosticException(
          MemoryRule.MEMORY_LATENCY, memory.location(), memory.decl(), MOST_LATENCY);
    }
    List<Annotation> annotations =
        new ArrayList<>(annotationsByMemory.getOrDefault(memory.decl(), List.of()));
    Lanes lanes = new Lanes(memory, values);
    Contents contents = Contents.take(annotations, memory, lanes.wordWidth());
    Style style = context.option(LowerMemories.STYLE, module, memory.decl());
    if (style == Style.AUTO) {
      boolean block = memory.readLatency() > 0 && memory.depth() > SHALLOW_DEPTH;
      style = block ? Style.BLOCK : Style.DISTRIBUTED;
    } else if (style == Style.REGISTERS) {
      style = unless(obstacleToRegisters(memory, lanes, contents), memory, style, "registers");
    } else if (style == Style.BLACKBOX && (memory.readLatency() == 0 || inLayer)) {
      style = Style.INFERRED;
    } else if (style == Style.BLACKBOX) {
      style = unless(obstacleToMacro(memory, contents), memory, style, "a black box");
    }
    if (style == Style.INFERRED
        && memory.depth() == 1
        && annotations.isEmpty()
        && obstacleToRegisters(memory, lanes, contents).isEmpty()) {
      style = Style.REGISTERS;
    }
    List<MacroPort> macroPorts = style == Style.BLACKBOX ? MacroPort.of(memory, values) : List.of();
    DisabledRead disabledRead = context.option(LowerMemories.DISABLED_READ, module, memory.decl());
    return new MemoryPlan(
        memory,
        style,
        lanes,
        contents,
        annotations,
        registersData(memory, style),
        style == Style.REGISTERS || disabledRead.holdsIn(context.circuit()),
        clockPorts(memory),
        macroPorts);
  }

  /** Returns whether a memory already is what its plan would make of it, as in a second run. */
  private boolean isCarriedOut(MemoryPlan plan) {
    Memory memory = plan.memory();
    return plan.style() == Style.INFERRED
        && memory.readLatency() == 0
        && memory.writeLatency() == 1
        && !plan.isEmpty()
        && plan.lanes().type().equals(memory.dataType())
        && hasPlainPorts(plan)
        && hasSettledAnnotations(plan);
  }

  /**
   * No reader has an enable that is to be ignored, and writers on one clock have one name for it.
   */
  private boolean hasPlainPorts(MemoryPlan plan) {
    Map<Integer, Expr> clocks = new HashMap<>();
    for (int i = 0; i < plan.memory().ports().size(); i++) {
      Ref port = plan.memory().decl().field(i);
      Expr clock = values.driverOf(port.field("clk"));
      boolean plain =
          switch (plan.memory().ports().get(i).kind()) {
            case READER -> !plan.holdsReads() || values.driverOf(port.field("en")) == Literal.TRUE;
            case WRITER ->
                clock != null
                    && Objects.requireNonNullElse(
                            clocks.putIfAbsent(plan.clockPorts().get(i), clock), clock)
                        == clock;
            case READWRITER -> false;
          };
      if (!plain) {
        return false;
      }
    }
    return true;
  }

  /** Nothing is said of a port, no option is still to be spent, and the contents are complete. */
  private boolean hasSettledAnnotations(MemoryPlan plan) {
    Decl memory = plan.memory().decl();
    for (Annotation annotation : annotationsByMemory.getOrDefault(memory, List.of())) {
      if (LowerMemories.isOwnOption(annotation)
          || (AnnotationClasses.givesMemoryContents(annotation)
              && !annotation.equals(plan.contents().annotation()))) {
        return false;
      }
    }
    return !withAnnotatedPorts.contains(memory);
  }

  /** A block RAM cannot show a write on one clock to an address that is held on another. */
  private boolean registersData(Memory memory, Style style) {
    return switch (memory.readUnderWrite()) {
      case OLD -> true;
      case NEW -> false;
      case UNDEFINED -> style == Style.BLOCK && !hasOneClock(memory, true);
    };
  }

  private Style unless(String obstacle, Memory memory, Style wanted, String description) {
    if (obstacle.isEmpty()) {
      return wanted;
    }
    context
        .diagnostics()
        .report(
            MemoryRule.MEMORY_STAYS_ARRAY, memory.location(), memory.decl(), description, obstacle);
    return Style.INFERRED;
  }

  private String obstacleToRegisters(Memory memory, Lanes lanes, Contents contents) {
    int limit = context.option(LowerMemories.REGISTER_LIMIT, module, memory.decl());
    if (lanes.wordWidth() > 0 && memory.depth() > limit / lanes.wordWidth()) {
      return "it has more than register-limit=" + limit + " bits";
    }
    if (contents.isFile()) {
      return "it is loaded from a file";
    }
    return hasOneClock(memory, false) ? "" : "it is written on several clocks";
  }

  private static String obstacleToMacro(Memory memory, Contents contents) {
    if (contents.annotation() != null) {
      return "it has initial contents";
    }
    if (memory.readLatency() != 1 || memory.writeLatency() != 1) {
      return "a macro's latencies are both 1";
    }
    return memory.readUnderWrite() == Memory.ReadUnderWrite.UNDEFINED
        ? ""
        : "a macro does not define a read under a write";
  }

  private List<Integer> clockPorts(Memory memory) {
    Map<Integer, Integer> firstByClock = new HashMap<>();
    List<Integer> firsts = new ArrayList<>();
    for (int i = 0; i < memory.ports().size(); i++) {
      Integer first = firstByClock.putIfAbsent(values.of(memory.decl().field(i).field("clk")), i);
      firsts.add(first == null ? i : first);
    }
    return firsts;
  }

  private boolean hasOneClock(Memory memory, boolean withReaders) {
    Set<Integer> clocks = new HashSet<>();
    for (int i = 0; i < memory.ports().size(); i++) {
      if (withReaders || memory.ports().get(i).kind() != Memory.PortKind.READER) {
        clocks.add(values.of(memory.decl().field(i).field("clk")));
      }
    }
    return clocks.size() <= 1;
  }
}
