package jzfirrtl.pass.internal.wiring;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jzfirrtl.annotation.internal.AnnotationClasses;
import jzfirrtl.ir.Annotation;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Connect;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Node;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Register;
import jzfirrtl.pass.internal.Hierarchy;
import org.jspecify.annotations.Nullable;

/** Follows a register's reset back through wires and ports, to see whether it is a preset. */
final class PresetTree {
  private record Use(ModuleDef parent, Decl instance) {}

  /** What is known of one module, by slot. */
  private static final class Facts {
    final Map<Integer, Expr> drivers = new HashMap<>();
    final Map<Integer, Boolean> presets = new HashMap<>();
    final Map<Integer, Optional<BigInteger>> constants = new HashMap<>();
    final BitSet presetRegisters = new BitSet();
    final Map<Decl, ModuleDef> children = new HashMap<>();
    final List<Use> uses = new ArrayList<>();
  }

  private final Map<ModuleDef, Facts> factsByModule = new HashMap<>();

  PresetTree(Circuit circuit) {
    for (ModuleDef module : circuit.modules()) {
      Facts facts = facts(module);
      module.forEachStatement(
          stmt -> {
            if (stmt instanceof Node node) {
              facts.drivers.put(node.decl().slot(), node.value());
            } else if (stmt instanceof Connect connect
                && connect.sink().root().kind() != Decl.Kind.REGISTER) {
              facts.drivers.put(connect.sink().slot(), connect.source());
            } else if (stmt instanceof Instance instance) {
              ModuleDef child = circuit.module(instance.module());
              facts.children.put(instance.decl(), child);
              facts(child).uses.add(new Use(module, instance.decl()));
            }
          });
      module.annotations().forEach(annotation -> note(annotation, facts));
    }
  }

  private static void note(Annotation annotation, Facts facts) {
    Ref target = annotation.target();
    if (target == null) {
      return;
    }
    if (annotation.is(AnnotationClasses.PRESET_REGISTER)) {
      facts.presetRegisters.set(target.slot());
    } else if (annotation.is(AnnotationClasses.PRESET)) {
      if (!target.type().is(GroundType.Kind.ASYNC_RESET)) {
        throw WiringRule.PRESET_TYPE.at(target.root().location(), target, target.type());
      }
      facts.presets.put(target.slot(), true);
    }
  }

  boolean isPreset(ModuleDef module, Register register) {
    return facts(module).presetRegisters.get(register.decl().slot())
        || isPreset(module, register.reset());
  }

  /** Returns the value of an expression that is made of literals alone. */
  @Nullable BigInteger constant(ModuleDef module, Expr expr) {
    if (expr instanceof Literal literal) {
      return literal.value();
    }
    if (expr instanceof Prim prim) {
      BigInteger[] values = {BigInteger.ZERO, BigInteger.ZERO, BigInteger.ZERO};
      for (int i = 0; i < prim.operandCount(); i++) {
        BigInteger value = constant(module, prim.operand(i));
        if (value == null) {
          return null;
        }
        values[i] = value;
      }
      return prim.evaluate(values[0], values[1], values[2]);
    }
    if (!(expr instanceof Ref ref)) {
      return null;
    }
    Facts facts = facts(module);
    Expr driver = facts.drivers.get(ref.slot());
    if (facts.constants.putIfAbsent(ref.slot(), Optional.empty()) == null && driver != null) {
      facts.constants.put(ref.slot(), Optional.ofNullable(constant(module, driver)));
    }
    return facts.constants.getOrDefault(ref.slot(), Optional.empty()).orElse(null);
  }

  private boolean isPreset(ModuleDef module, @Nullable Expr reset) {
    if (!(reset instanceof Ref signal) || !signal.type().is(GroundType.Kind.ASYNC_RESET)) {
      return false;
    }
    Facts facts = facts(module);
    Boolean known = facts.presets.putIfAbsent(signal.slot(), false);
    if (known != null) {
      return known;
    }
    boolean preset = trace(module, signal, facts);
    facts.presets.put(signal.slot(), preset);
    return preset;
  }

  private boolean trace(ModuleDef module, Ref signal, Facts facts) {
    if (facts.drivers.containsKey(signal.slot())) {
      return isPreset(module, facts.drivers.get(signal.slot()));
    }
    Decl root = signal.root();
    ModuleDef child = facts.children.get(root);
    if (child != null) {
      return isPreset(child, Hierarchy.portLeaf(child, signal.slot() - root.slot()));
    }
    if (!root.isPort()) {
      return false;
    }
    Set<Boolean> answers = new HashSet<>();
    for (Use use : facts.uses) {
      Ref outside = use.instance.field(root.name()).leaf(signal.slot() - root.slot());
      answers.add(isPreset(use.parent, outside));
    }
    if (answers.size() > 1) {
      throw WiringRule.PRESET_MIXED.at(root.location(), signal, module.name());
    }
    return answers.contains(true);
  }

  private Facts facts(ModuleDef module) {
    return factsByModule.computeIfAbsent(module, key -> new Facts());
  }
}
