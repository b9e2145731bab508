package jzfirrtl.firrtl.internal.parse;

import java.util.IdentityHashMap;
import java.util.List;
import jzfirrtl.firrtl.internal.FirrtlRule;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.ChirrtlMemory;
import jzfirrtl.ir.ChirrtlPort;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Memory;
import org.jspecify.annotations.Nullable;

/** Makes memories: FIRRTL's own, and Chisel's with their ports. */
final class MemoryBuilder {
  private final Unit unit;
  private final Scopes scopes;
  private final TypeBuilder types;
  private final IdentityHashMap<Decl, ChirrtlMemory> chirrtlMemories = new IdentityHashMap<>();

  MemoryBuilder(Unit unit, Scopes scopes, TypeBuilder types) {
    this.unit = unit;
    this.scopes = scopes;
    this.types = types;
  }

  MemoryFields begin() {
    return new MemoryFields(unit);
  }

  void memory(Lexeme name, MemoryFields fields) {
    WrittenType data = fields.dataType();
    Operands.requirePlainData("the words of a memory", data.type);
    for (Memory.Port port : fields.ports) {
      if (data.constLeaves != null && port.kind() != Memory.PortKind.READER) {
        throw FirrtlRule.BAD_TYPE.fault("a memory that is written", data, "state cannot be const");
      }
    }
    long depth = fields.number("depth");
    BundleType type = Memory.typeOf(data.type, depth, fields.ports);
    scopes.add(
        new Memory(
            scopes.declare(Decl.Kind.MEMORY, name, type, fields.location),
            data.type,
            depth,
            fields.ports,
            (int) fields.number("read-latency"),
            (int) fields.number("write-latency"),
            fields.readUnderWrite));
  }

  /** The last size is the depth, which may be far more than a vector holds. */
  void chirrtlMemory(
      Lexeme keyword,
      Lexeme name,
      WrittenType element,
      List<Lexeme> sizes,
      @Nullable Lexeme collision) {
    WrittenType data = element;
    for (Lexeme size : sizes.subList(0, sizes.size() - 1)) {
      data = types.vector(data, size);
    }
    Operands.requirePlainData("the words of a memory", data.type);
    long depth = Literals.number(sizes.get(sizes.size() - 1));
    if (depth < 1) {
      throw FirrtlRule.BAD_NUMBER.fault(depth, "a depth, which is at least 1");
    }
    ChirrtlMemory memory =
        new ChirrtlMemory(
            scopes.declare(Decl.Kind.MEMORY, name, BundleType.EMPTY, unit.location()),
            data.type,
            depth,
            keyword.is("smem"),
            collision == null
                ? Memory.ReadUnderWrite.UNDEFINED
                : MemoryFields.collision(collision));
    chirrtlMemories.put(memory.decl(), memory);
    scopes.add(memory);
  }

  void chirrtlPort(Lexeme keyword, Lexeme name, Lexeme owner, Expr address, Expr clock) {
    ChirrtlMemory memory = chirrtlMemories.get(scopes.lookUp(owner));
    if (memory == null) {
      throw FirrtlRule.NOT_A_REFERENCE.fault(
          "the memory of a port", "a cmem or an smem", owner.name());
    }
    if (!address.type().is(GroundType.Kind.UINT)) {
      throw Operands.wrongType("the address", "a UInt", address);
    }
    ChirrtlPort.Direction direction =
        switch (keyword.name()) {
          case "read" -> ChirrtlPort.Direction.READ;
          case "write" -> ChirrtlPort.Direction.WRITE;
          case "rdwr" -> ChirrtlPort.Direction.READ_WRITE;
          default -> ChirrtlPort.Direction.INFER;
        };
    Decl decl = scopes.declare(Decl.Kind.MEMORY_PORT, name, memory.dataType(), unit.location());
    scopes.addMemoryPort(
        name, new ChirrtlPort(decl, direction, memory.decl(), address, Operands.clock(clock)));
  }
}
