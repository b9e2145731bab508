package jzfirrtl.pass.internal.optimize;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Annotations;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Declaration;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.Memory;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Wire;
import org.jspecify.annotations.Nullable;

/** One module in low form, by slot: what declares each leaf and what drives it. */
final class Netlist {
  final ModuleDef module;

  /** The slot of each leaf of the ports, in the order of the module's instance type. */
  final int[] portSlots;

  private final @Nullable Expr[] drivers;
  private final @Nullable Stmt[] statements;
  private final @Nullable Connect[] connects;
  private final BitSet pinned = new BitSet();
  private final BitSet annotated = new BitSet();
  private final Map<Integer, BigInteger> powerUpValues = new HashMap<>();

  /** The statements that matter whatever reads them: effects and attaches. */
  private final List<Stmt> actions = new ArrayList<>();

  private final List<Register> registers = new ArrayList<>();
  private final List<Memory> memories = new ArrayList<>();
  private final int[] portLeaves;
  private final BitSet withContents = new BitSet();

  /** The instances and memories that must stay, by their first slot. */
  private final BitSet staying = new BitSet();

  private boolean moduleStays;

  Netlist(ModuleDef module) {
    this.module = module;
    portSlots = module.portSlots();
    drivers = new Expr[module.slotCount()];
    statements = new Stmt[module.slotCount()];
    connects = new Connect[module.slotCount()];
    int portsEnd = 0;
    for (int slot : portSlots) {
      portsEnd = Math.max(portsEnd, slot + 1);
    }
    portLeaves = new int[portsEnd];
    for (int leaf = 0; leaf < portSlots.length; leaf++) {
      portLeaves[portSlots[leaf]] = leaf;
    }
    List<Stmt> body = module.body();
    for (int i = 0; i < body.size(); i++) {
      add(body.get(i));
    }
    for (Annotation annotation : module.annotations()) {
      add(annotation);
    }
  }

  /** Returns the value of a node or the source of a leaf's connect; null if it has neither. */
  @Nullable Expr driver(int slot) {
    return drivers[slot];
  }

  @Nullable Connect connect(int slot) {
    return connects[slot];
  }

  /** Returns the statement that declares a leaf; null for a port. */
  @Nullable Stmt declaration(int slot) {
    return statements[slot];
  }

  /** Returns the index in {@link #portSlots} of a port's leaf. */
  int portLeaf(int slot) {
    return portLeaves[slot];
  }

  /** Returns whether a leaf must stay, with nothing assumed about its value. */
  boolean isPinned(int slot) {
    return pinned.get(slot);
  }

  BitSet pinned() {
    return pinned;
  }

  /** Returns whether an annotation names this declaration itself, which must then keep its name. */
  boolean isAnnotated(Decl decl) {
    return annotated.get(decl.slot());
  }

  /** Returns whether an annotation says that the instance, memory or module must stay. */
  boolean mustStay(@Nullable Decl whole) {
    return whole == null ? moduleStays : staying.get(whole.slot());
  }

  boolean hasContents(Memory memory) {
    return withContents.get(memory.decl().slot());
  }

  @Nullable BigInteger powerUpValue(Decl register) {
    return isAnnotated(register) ? powerUpValues.get(register.slot()) : null;
  }

  List<Stmt> actions() {
    return actions;
  }

  List<Register> registers() {
    return registers;
  }

  List<Memory> memories() {
    return memories;
  }

  private void add(Stmt stmt) {
    if (stmt instanceof Node node) {
      drivers[node.decl().slot()] = node.value();
      statements[node.decl().slot()] = node;
    } else if (stmt instanceof Connect connect) {
      drivers[connect.sink().slot()] = connect.source();
      connects[connect.sink().slot()] = connect;
    } else if (stmt instanceof Wire wire) {
      statements[wire.decl().slot()] = wire;
    } else if (stmt instanceof Declaration declaration) {
      Decl decl = declaration.decl();
      Arrays.fill(
          statements, decl.slot(), decl.slot() + Math.max(1, decl.type().leafCount()), stmt);
      if (stmt instanceof Register register) {
        registers.add(register);
      } else if (stmt instanceof Memory memory) {
        memories.add(memory);
      }
    } else {
      actions.add(stmt);
    }
  }

  private void add(Annotation annotation) {
    Ref target = annotation.target();
    boolean whole =
        target instanceof Decl decl
            && (decl.kind() == Decl.Kind.INSTANCE || decl.kind() == Decl.Kind.MEMORY);
    if (target instanceof Decl) {
      annotated.set(target.slot());
    }
    if (annotation.is(Annotations.DONT_TOUCH)) {
      if (target == null) {
        moduleStays = true;
      } else if (whole) {
        staying.set(target.slot());
      } else {
        pinned.set(target.slot(), target.slot() + target.type().leafCount());
      }
    } else if (target != null
        && annotation.is(Annotations.POWER_UP)
        && annotation.members().get("value") instanceof BigInteger value) {
      powerUpValues.put(
          target.slot(),
          Literal.wrapping(GroundType.integer(target.type().isSigned(), target.width()), value)
              .value());
    } else if (target != null && AnnotationClasses.givesMemoryContents(annotation)) {
      withContents.set(target.slot());
    }
  }
}
