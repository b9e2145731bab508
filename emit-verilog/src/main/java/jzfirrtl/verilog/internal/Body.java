package jzfirrtl.verilog.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Attach;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Effect;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Wire;
import org.jspecify.annotations.Nullable;

/** The statements of one module by kind, with what drives each slot and how often it is read. */
final class Body {
  final List<Node> nodes = new ArrayList<>();
  final List<Decl> wires = new ArrayList<>();
  final List<Register> registers = new ArrayList<>();
  final List<Memory> memories = new ArrayList<>();
  final List<Instance> instances = new ArrayList<>();
  final List<Attach> attaches = new ArrayList<>();
  final List<Effect> effects = new ArrayList<>();

  private final @Nullable Connect[] connects;
  private final @Nullable Expr[] values;
  private final Reads reads;

  private final Map<Integer, List<Annotation>> annotations = new HashMap<>();
  private final BitSet annotated = new BitSet();
  private final BitSet kept = new BitSet();

  Body(ModuleDef module, boolean keepNames) {
    connects = new Connect[module.slotCount()];
    values = new Expr[module.slotCount()];
    reads = new Reads(module.slotCount());
    for (Annotation annotation : module.annotations()) {
      Ref target = annotation.target();
      if (target != null) {
        annotations.computeIfAbsent(target.slot(), slot -> new ArrayList<>()).add(annotation);
        annotated.set(target.slot());
      }
    }
    kept.or(annotated);
    for (int i = 0; i < module.body().size(); i++) {
      add(module.body().get(i));
    }
    // Backwards, so that what only an unread node reads is unread too.
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Decl decl = nodes.get(i).decl();
      if (keepNames && !decl.isTemporary()) {
        kept.set(decl.slot());
      }
      if (isKept(decl)) {
        reads.needWhole(decl);
      }
      if (uses(decl) > 0 || isKept(decl)) {
        reads.addNode(nodes.get(i));
      }
    }
    registers.sort(Body::compareSlots);
  }

  /** Slots are given out in the order of the source, which the optimiser does not keep. */
  private static int compareSlots(Register a, Register b) {
    return Integer.compare(a.decl().slot(), b.decl().slot());
  }

  int slotCount() {
    return values.length;
  }

  @Nullable Connect connect(Ref sink) {
    return connects[sink.slot()];
  }

  @Nullable Connect connectAt(int slot) {
    return connects[slot];
  }

  /** Returns what is connected to a leaf that must have a connect. */
  Expr driver(Ref sink) {
    return Objects.requireNonNull(connects[sink.slot()], "a sink has no connect").source();
  }

  /** Returns the value of a node, or null for anything else. */
  @Nullable Expr value(Expr expr) {
    return expr instanceof Decl decl ? values[decl.slot()] : null;
  }

  int uses(Ref ref) {
    return reads.uses(ref);
  }

  /** Notes that a signal will be written more or less often than it is read. */
  void addUses(Ref ref, int change) {
    reads.addUses(ref, change);
  }

  /** Returns how many low bits of a node have to be computed. */
  int bitsNeeded(Decl node) {
    return isKept(node) ? node.width() : reads.bits(node);
  }

  /** Makes a node keep all its bits, as state must. */
  void keepWhole(Decl node) {
    kept.set(node.slot());
  }

  /** Returns whether a signal must appear whole and under its own name. */
  boolean isKept(Ref ref) {
    return kept.get(ref.slot());
  }

  /** Returns the annotations on a leaf, or on the instance or memory that starts at its slot. */
  List<Annotation> annotations(Ref ref) {
    return annotated.get(ref.slot()) ? annotations.getOrDefault(ref.slot(), List.of()) : List.of();
  }

  private void add(Stmt stmt) {
    if (stmt instanceof Node node) {
      nodes.add(node);
      values[node.decl().slot()] = node.value();
    } else if (stmt instanceof Connect connect) {
      connects[connect.sink().slot()] = connect;
      reads.apply(connect.source());
    } else if (stmt instanceof Wire wire) {
      wires.add(wire.decl());
    } else if (stmt instanceof Register register) {
      registers.add(register.map(reads));
    } else if (stmt instanceof Instance instance) {
      instances.add(instance);
    } else if (stmt instanceof Memory memory) {
      memories.add(memory);
    } else if (stmt instanceof Attach attach) {
      attaches.add(attach.map(reads));
    } else if (stmt instanceof Effect effect) {
      effects.add((Effect) effect.map(reads));
    } else {
      throw new IllegalStateException("not in low form: a statement at " + stmt.location());
    }
  }
}
