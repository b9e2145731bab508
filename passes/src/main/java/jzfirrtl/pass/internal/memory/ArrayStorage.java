package jzfirrtl.pass.internal.memory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Namespace;

/** Words in a plain memory, which the back end writes as an array. */
final class ArrayStorage implements Storage {
  private final Logic logic;
  private final Decl array;
  private final int laneCount;

  /** The name of the reader that a port becomes, by its name; a writer keeps its name. */
  private final Map<String, String> readerNames = new HashMap<>();

  ArrayStorage(MemoryPlan plan, Logic logic) {
    this.logic = logic;
    this.laneCount = plan.lanes().count();
    Memory old = plan.memory();
    List<Memory.Port> ports = splitPorts(old.ports());
    Type word = plan.lanes().type();
    array = logic.declare(Decl.Kind.MEMORY, plan.name(), Memory.typeOf(word, old.depth(), ports));
    logic.statements.add(
        new Memory(array, word, old.depth(), ports, 0, 1, Memory.ReadUnderWrite.UNDEFINED));
    annotate(plan);
  }

  @Override
  public List<Expr> read(String port, Expr clock, Expr enable, Expr address) {
    Ref reader = array.field(readerNames.getOrDefault(port, port));
    logic.connect(reader.field("addr"), address);
    logic.connect(reader.field("en"), enable);
    logic.connect(reader.field("clk"), clock);
    List<Expr> word = new ArrayList<>();
    for (int lane = 0; lane < laneCount; lane++) {
      word.add(reader.field("data").leaf(lane));
    }
    return word;
  }

  @Override
  public void write(List<Write> writes) {
    for (Write write : writes) {
      Ref writer = array.field(write.port());
      logic.connect(writer.field("addr"), write.address());
      logic.connect(writer.field("en"), write.enable());
      logic.connect(writer.field("clk"), write.clock());
      for (int lane = 0; lane < laneCount; lane++) {
        logic.connect(writer.field("data").leaf(lane), write.data().get(lane));
        logic.connect(writer.field("mask").leaf(lane), write.mask().get(lane));
      }
    }
  }

  private List<Memory.Port> splitPorts(List<Memory.Port> original) {
    Namespace names = new Namespace();
    for (Memory.Port port : original) {
      names.claim(port.name());
    }
    List<Memory.Port> ports = new ArrayList<>();
    for (Memory.Port port : original) {
      if (port.kind() == Memory.PortKind.READWRITER) {
        String reader = names.fresh(port.name() + "_r");
        readerNames.put(port.name(), reader);
        ports.add(new Memory.Port(reader, Memory.PortKind.READER));
        ports.add(new Memory.Port(port.name(), Memory.PortKind.WRITER));
      } else {
        ports.add(port);
      }
    }
    return ports;
  }

  private void annotate(MemoryPlan plan) {
    boolean hasRamStyle = false;
    for (Annotation annotation : plan.annotations()) {
      // The style is spent: a second run would judge the array without its registers.
      if (!LowerMemories.isOwnOption(annotation)) {
        logic.annotations.add(annotation.withTarget(array));
      }
      hasRamStyle |=
          annotation.is(Annotations.ATTRIBUTE)
              && annotation.text("description", "").contains("ram_style");
    }
    Annotation contents = plan.contents().annotation();
    if (contents != null) {
      logic.annotations.add(contents.withTarget(array));
    }
    if (!hasRamStyle && plan.style() != Style.INFERRED) {
      String text =
          plan.style() == Style.BLOCK ? "ram_style = \"block\"" : "ram_style = \"distributed\"";
      logic.annotations.add(
          new Annotation(Annotations.ATTRIBUTE, Map.of("description", text), array));
    }
  }
}
