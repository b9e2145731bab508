package jzfirrtl.pass.internal.memory;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.ChirrtlMemory;
import jzfirrtl.ir.ChirrtlPort;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Invalidate;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.SubAccess;
import org.jspecify.annotations.Nullable;

/** How each {@code mport} of a module is used, and where its address gets its value. */
final class ChirrtlUses implements UnaryOperator<Expr> {
  /** One {@code mport}. */
  static final class Access {
    final ChirrtlPort port;

    /** The innermost layer block around the port, if the memory is outside that block. */
    final @Nullable LayerBlock layer;

    boolean read;
    boolean written;

    Access(ChirrtlPort port, @Nullable LayerBlock layer) {
      this.port = port;
      this.layer = layer;
    }

    boolean isUsed() {
      return read || written;
    }

    Memory.PortKind kind() {
      ChirrtlPort.Direction declared = port.direction();
      boolean reads = read || declared == ChirrtlPort.Direction.READ;
      boolean writes = written || declared == ChirrtlPort.Direction.WRITE;
      if (declared == ChirrtlPort.Direction.READ_WRITE || (reads && writes)) {
        return Memory.PortKind.READWRITER;
      }
      return writes ? Memory.PortKind.WRITER : Memory.PortKind.READER;
    }
  }

  private final @Nullable Access[] accessBySlot;
  private final Map<Decl, List<Access>> accessesByMemory = new HashMap<>();
  private final Map<Decl, @Nullable LayerBlock> layerOfMemory = new HashMap<>();
  private final int[] driverCounts;
  private @Nullable LayerBlock layer;

  ChirrtlUses(ModuleDef module) {
    accessBySlot = new Access[module.slotCount()];
    driverCounts = new int[module.slotCount()];
    scan(module.body());
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      Access access = target == null ? null : of(target);
      if (access != null && !access.isUsed()) {
        access.read = true;
      }
    }
  }

  /** Returns the port that a reference is a part of, if it is. */
  @Nullable Access of(Ref ref) {
    Decl root = ref.root();
    return root.kind() == Decl.Kind.MEMORY_PORT ? accessBySlot[root.slot()] : null;
  }

  /** Returns the ports of a memory, in order. */
  List<Access> of(ChirrtlMemory memory) {
    return accessesByMemory.getOrDefault(memory.decl(), List.of());
  }

  /** Returns how many statements give a value to the whole of a node, wire or register. */
  int driverCount(Decl decl) {
    return driverCounts[decl.slot()];
  }

  /** Notes each port that an expression reads. */
  @Override
  public Expr apply(Expr expr) {
    if (expr instanceof Decl decl) {
      Access access = of(decl);
      if (access != null) {
        access.read = true;
      }
    } else {
      for (int i = 0; i < expr.operandCount(); i++) {
        apply(expr.operand(i));
      }
    }
    return expr;
  }

  private void scan(List<Stmt> block) {
    for (int i = 0; i < block.size(); i++) {
      Stmt stmt = block.get(i);
      if (stmt instanceof Node node) {
        driverCounts[node.decl().slot()]++;
        apply(node.value());
      } else if (stmt instanceof Connect connect) {
        if (connect.sink() instanceof Decl decl) {
          driverCounts[decl.slot()]++;
        }
        scanSink(connect.sink());
        apply(connect.source());
      } else if (stmt instanceof Invalidate invalidate) {
        Access access = of(invalidate.target());
        if (access == null || access.port.direction() != ChirrtlPort.Direction.READ) {
          scanSink(invalidate.target());
        }
      } else {
        scanOther(stmt);
      }
    }
  }

  private void scanOther(Stmt stmt) {
    stmt.map(this);
    if (stmt instanceof ChirrtlMemory memory) {
      accessesByMemory.put(memory.decl(), new ArrayList<>());
      layerOfMemory.put(memory.decl(), layer);
    } else if (stmt instanceof ChirrtlPort port) {
      Decl memory = port.memory().root();
      Access access = new Access(port, layerOfMemory.get(memory) == layer ? null : layer);
      accessBySlot[port.decl().slot()] = access;
      Objects.requireNonNull(accessesByMemory.get(memory)).add(access);
    }
    LayerBlock outer = layer;
    if (stmt instanceof LayerBlock inner) {
      layer = inner;
    }
    for (List<Stmt> nested : stmt.blocks()) {
      scan(nested);
    }
    layer = outer;
  }

  private void scanSink(Ref sink) {
    if (sink instanceof Decl decl) {
      Access access = of(decl);
      if (access != null) {
        access.written = true;
      }
      return;
    }
    scanSink((Ref) sink.operand(0));
    if (sink instanceof SubAccess element) {
      apply(element.index());
    }
  }
}
