package jzfirrtl.pass.internal.memory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.ChirrtlMemory;
import jzfirrtl.ir.ChirrtlPort;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Match;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubAccess;
import jzfirrtl.ir.SubField;
import jzfirrtl.ir.SubIndex;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.When;
import jzfirrtl.ir.internal.Namespace;
import jzfirrtl.pass.internal.memory.ChirrtlUses.Access;
import org.jspecify.annotations.Nullable;

/** Replaces the {@code cmem}, {@code smem} and {@code mport} statements of one module. */
final class ChirrtlRewriter extends Rewriter {
  /** The port of a memory that stands for an {@code mport}. */
  private static final class Port {
    final Access access;
    final Ref fields;
    final Memory.PortKind kind;

    /** How many of the statements that drive its address have enabled it. */
    int enables;

    Port(Access access, Ref fields) {
      this.access = access;
      this.fields = fields;
      this.kind = access.kind();
    }

    Ref field(String name, String nameInReadwriter) {
      return fields.field(kind == Memory.PortKind.READWRITER ? nameInReadwriter : name);
    }
  }

  private final ChirrtlUses uses;
  private final boolean ranksByName;

  private final Map<Access, Port> ports = new HashMap<>();
  private final IdentityHashMap<ChirrtlMemory, Memory> lowered = new IdentityHashMap<>();

  /** The memories in scope, innermost last. */
  private final List<ChirrtlMemory> visible = new ArrayList<>();

  /** By the declaration that is their address, the read ports that a value for it enables. */
  private final Map<Decl, List<Port>> enabledBy = new HashMap<>();

  /** The memories from this index of {@link #visible} on belong to the current layer block. */
  private int firstOfLayer;

  /** The layer block whose first statement comes next. */
  private @Nullable LayerBlock entered;

  /** {@code ranksByName} orders the ports as firtool does, and not as they are declared. */
  ChirrtlRewriter(ModuleDef module, ChirrtlUses uses, boolean ranksByName) {
    super(module);
    this.ranksByName = ranksByName;
    this.uses = uses;
  }

  @Override
  protected void rewrite(Stmt stmt) {
    if (entered != null) {
      for (ChirrtlMemory memory : visible) {
        mirrorInto(entered, memory);
      }
      entered = null;
    }
    if (stmt instanceof Node node) {
      emit(rebuild(node));
      enableReadersAt(node.decl());
    } else if (stmt instanceof Connect connect) {
      rewriteConnect(connect);
    } else if (stmt instanceof Invalidate invalidate && uses.of(invalidate.target()) != null) {
      Port port = ports.get(uses.of(invalidate.target()));
      if (port != null && port.kind != Memory.PortKind.READER) {
        emit(new Invalidate(location(), write(port, invalidate.target())));
      }
    } else if (stmt instanceof ChirrtlMemory memory) {
      lowerMemory(memory);
    } else if (stmt instanceof ChirrtlPort port) {
      lowerPort(port);
    } else if (stmt instanceof LayerBlock layer) {
      rewriteLayer(layer);
    } else if (stmt instanceof When when) {
      Expr condition = rewrite(when.condition());
      List<Stmt> then = rewriteScope(when.then());
      List<Stmt> otherwise = rewriteScope(when.otherwise());
      boolean same =
          condition == when.condition() && then == when.then() && otherwise == when.otherwise();
      emit(same ? when : new When(when.location(), condition, then, otherwise));
    } else if (stmt instanceof Match match) {
      List<List<Stmt>> arms = new ArrayList<>();
      for (List<Stmt> arm : match.blocks()) {
        arms.add(rewriteScope(arm));
      }
      emit(match.map(this::rewrite).withBlocks(arms));
    } else {
      emit(rebuild(stmt));
    }
  }

  private List<Stmt> rewriteScope(List<Stmt> block) {
    int outer = visible.size();
    List<Stmt> rewritten = rewriteBlock(block);
    leaveScope(outer);
    return rewritten;
  }

  private void leaveScope(int memoriesOutside) {
    while (visible.size() > memoriesOutside) {
      visible.remove(visible.size() - 1);
    }
  }

  private void rewriteConnect(Connect connect) {
    Access access = uses.of(connect.sink());
    Port port = access == null ? null : ports.get(access);
    if (port != null) {
      connect(write(port, connect.sink()), rewrite(connect.source()));
      return;
    }
    emit(rebuild(connect));
    if (connect.sink() instanceof Decl decl) {
      enableReadersAt(decl);
    }
  }

  private void lowerMemory(ChirrtlMemory chirrtl) {
    Memory memory = declareMemory(chirrtl, chirrtl.decl().name(), List.of(), null);
    replace(chirrtl.decl(), memory.decl());
    lowered.put(chirrtl, memory);
    visible.add(chirrtl);
  }

  /** Declares a memory with the given ports, and then those that belong to a layer block. */
  private Memory declareMemory(
      ChirrtlMemory chirrtl, String name, List<Memory.Port> first, @Nullable LayerBlock layer) {
    Namespace names = new Namespace();
    List<Memory.Port> all = new ArrayList<>(first);
    for (Memory.Port port : first) {
      names.claim(port.name());
    }
    List<Access> accesses = new ArrayList<>();
    for (Access access : uses.of(chirrtl)) {
      if (access.isUsed() && access.layer == layer) {
        accesses.add(access);
      }
    }
    if (ranksByName) {
      accesses.sort(ChirrtlRewriter::compareRanks);
    }
    for (Access access : accesses) {
      all.add(new Memory.Port(names.fresh(access.port.decl().toString()), access.kind()));
    }
    Type data = chirrtl.dataType();
    Decl decl = declare(Decl.Kind.MEMORY, name, Memory.typeOf(data, chirrtl.depth(), all));
    int latency = chirrtl.synchronous() ? 1 : 0;
    Memory memory =
        new Memory(decl, data, chirrtl.depth(), all, latency, 1, chirrtl.readUnderWrite());
    emit(memory);
    for (int i = 0; i < accesses.size(); i++) {
      declarePort(new Port(accesses.get(i), decl.field(first.size() + i)), chirrtl.synchronous());
    }
    return memory;
  }

  /**
   * The last port wins a collision. With firtool a writer beats a readwriter, and then the name
   * that sorts first wins.
   */
  private static int compareRanks(Access a, Access b) {
    if (a.kind() == b.kind()) {
      return a.kind() == Memory.PortKind.READER
          ? 0
          : b.port.decl().name().compareTo(a.port.decl().name());
    }
    return a.kind() == Memory.PortKind.READER || b.kind() == Memory.PortKind.WRITER ? -1 : 1;
  }

  /** Leaves a port idle until its mport says otherwise. */
  private void declarePort(Port port, boolean synchronous) {
    ports.put(port.access, port);
    replace(port.access.port.decl(), port.field("data", "rdata"));
    emit(new Invalidate(location(), port.fields));
    connect(port.fields.field("en"), Literal.FALSE);
    if (port.kind == Memory.PortKind.READWRITER) {
      connect(port.fields.field("wmode"), Literal.FALSE);
    }
    boolean followsAddress =
        synchronous && port.kind == Memory.PortKind.READER && port.access.layer == null;
    if (followsAddress && port.access.port.address() instanceof Decl address && !address.isPort()) {
      enabledBy.computeIfAbsent(address, key -> new ArrayList<>()).add(port);
    }
  }

  private void lowerPort(ChirrtlPort mport) {
    Port port = ports.get(uses.of(mport.decl()));
    if (port == null) {
      return;
    }
    connect(port.fields.field("addr"), rewrite(mport.address()));
    connect(port.fields.field("clk"), rewrite(mport.clock()));
    if (!isEnabledByAddress(port)) {
      connect(port.fields.field("en"), Literal.TRUE);
    }
    if (port.kind != Memory.PortKind.READER) {
      connectLeaves(port.field("mask", "wmask"), Literal.FALSE);
    }
  }

  /**
   * Chisel means a synchronous read to be enabled wherever its address is given a value. Where that
   * might leave the port idle with a good address, the mport enables it too.
   */
  private boolean isEnabledByAddress(Port port) {
    return port.enables > 0
        && port.access.port.address() instanceof Decl address
        && address.kind() != Decl.Kind.REGISTER
        && port.enables == uses.driverCount(address);
  }

  private void enableReadersAt(Decl address) {
    List<Port> readers = enabledBy.isEmpty() ? null : enabledBy.get(address);
    if (readers == null) {
      return;
    }
    for (Port reader : readers) {
      if (canDrive(reader.access.port.memory().root())) {
        connect(reader.fields.field("en"), Literal.TRUE);
        reader.enables++;
      }
    }
  }

  private boolean canDrive(Decl memory) {
    for (int i = visible.size() - 1; i >= firstOfLayer; i--) {
      if (visible.get(i).decl() == memory) {
        return true;
      }
    }
    return false;
  }

  /** Makes a port write the given part of its word, and returns where the data goes. */
  private Ref write(Port port, Ref part) {
    connectLeaves(samePart(part, port.field("mask", "wmask")), Literal.TRUE);
    if (port.kind == Memory.PortKind.READWRITER) {
      connect(port.fields.field("wmode"), Literal.TRUE);
    }
    return samePart(part, port.field("data", "wdata"));
  }

  private Ref samePart(Ref part, Ref whole) {
    if (part instanceof SubField field) {
      return samePart(field.base(), whole).field(field.index());
    }
    if (part instanceof SubIndex element) {
      return samePart(element.base(), whole).element(element.index());
    }
    if (part instanceof SubAccess element) {
      return samePart(element.base(), whole).element(rewrite(element.index()));
    }
    return whole;
  }

  private void connectLeaves(Ref mask, Literal value) {
    for (int leaf = 0; leaf < mask.type().leafCount(); leaf++) {
      connect(mask.leaf(leaf), value);
    }
  }

  private void rewriteLayer(LayerBlock layer) {
    int outerFirst = firstOfLayer;
    firstOfLayer = visible.size();
    entered = layer;
    List<Stmt> body = rewriteBlock(layer.body());
    entered = null;
    leaveScope(firstOfLayer);
    firstOfLayer = outerFirst;
    emit(body == layer.body() ? layer : new LayerBlock(layer.location(), layer.layer(), body));
  }

  /**
   * A layer may not drive the address of a memory outside it, so it reads a copy of its own, which
   * sees the same writes.
   */
  private void mirrorInto(LayerBlock layer, ChirrtlMemory chirrtl) {
    boolean needed = false;
    for (Access access : uses.of(chirrtl)) {
      needed |= access.layer == layer && access.isUsed();
    }
    if (!needed) {
      return;
    }
    Memory original = Objects.requireNonNull(lowered.get(chirrtl));
    List<Memory.Port> writers = new ArrayList<>(original.ports());
    writers.removeIf(port -> port.kind() == Memory.PortKind.READER);
    Decl copy = declareMemory(chirrtl, chirrtl.decl().name() + "_copy", writers, layer).decl();
    for (Memory.Port writer : writers) {
      Ref from = original.decl().field(writer.name());
      Ref to = copy.field(writer.name());
      for (BundleType.Field field : ((BundleType) to.type()).fields()) {
        if (!field.flipped()) {
          connect(to.field(field.name()), from.field(field.name()));
        }
      }
    }
    for (Annotation annotation : module().annotations()) {
      if (annotation.target() == chirrtl.decl()
          && AnnotationClasses.givesMemoryContents(annotation)) {
        annotate(annotation.withTarget(copy));
      }
    }
  }
}
