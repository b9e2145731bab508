package jzfirrtl.pass.internal.scalarize;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jzfirrtl.ir.BundleType;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Flow;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Ref;
import jzfirrtl.ir.Slots;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;
import jzfirrtl.ir.internal.Headers;
import jzfirrtl.ir.internal.Namespace;

/** The ports of one module after scalarizing, named by the specification's rules. */
final class SplitPorts {
  private final Slots slots = new Slots();
  private final Namespace names;
  private final List<Decl> ports = new ArrayList<>();

  /** The new reference for each leaf of the old ports, in order. */
  private final List<Ref> leaves = new ArrayList<>();

  private final ModuleDef outline;

  /** Whether the ports keep their passive aggregates. */
  final boolean packed;

  SplitPorts(ModuleDef module, boolean keepPassive) {
    packed = keepPassive;
    names = new Namespace(Set.of(), module.instanceType().leafCount());
    for (Decl port : module.ports()) {
      if (keepPassive) {
        splitUntilPassive(port, port.name());
      } else {
        splitWhole(port);
      }
    }
    outline =
        new ModuleDef(withProbePathsSplit(module), ports, List.of(), slots.count(), List.of());
  }

  /** Returns the module with its new header and ports, and no body. */
  ModuleDef outline() {
    return outline;
  }

  /** Returns what stands for a leaf of the old module's instance type. */
  Ref leaf(int index) {
    return leaves.get(index);
  }

  private void splitWhole(Decl port) {
    String stem = port.name();
    for (int i = 0; i < port.type().leafCount(); i++) {
      Type.Leaf leaf = port.type().leaf(i);
      add(stem.concat(leaf.suffix()), port.flow().flippedIf(leaf.flipped()), leaf.type(), port, i);
    }
  }

  private void splitUntilPassive(Ref part, String name) {
    Type type = part.type();
    if (type.leafCount() == 0) {
      return;
    }
    if (!type.isAggregate()
        || (type.isPassive() && !type.has(Feature.PROBE) && !type.has(Feature.ANALOG))) {
      add(name, part.flow(), type, part.root(), part.slot() - part.root().slot());
      return;
    }
    Type shape = type instanceof ProbeType probe ? probe.target() : type;
    if (shape instanceof BundleType bundle) {
      for (int i = 0; i < bundle.fieldCount(); i++) {
        splitUntilPassive(part.field(i), name + "_" + bundle.field(i).name());
      }
    } else {
      for (int i = 0; i < ((VectorType) shape).size(); i++) {
        splitUntilPassive(part.element(i), name + "_" + i);
      }
    }
  }

  private void add(String name, Flow flow, Type type, Decl origin, int firstLeaf) {
    Decl.Kind kind = flow == Flow.SOURCE ? Decl.Kind.INPUT : Decl.Kind.OUTPUT;
    Decl port =
        type.isAggregate()
            ? slots.declare(kind, names.fresh(name), type, origin.location())
            : slots.declareLeaf(kind, names.fresh(name), origin, firstLeaf);
    if (origin.hasConstLeaves()) {
      BitSet constant = new BitSet();
      for (int i = 0; i < type.leafCount(); i++) {
        constant.set(i, origin.isConst(firstLeaf + i));
      }
      port = port.withConstLeaves(constant);
    }
    ports.add(port);
    for (int i = 0; i < type.leafCount(); i++) {
      leaves.add(port.leaf(i));
    }
  }

  /** A path to an aggregate becomes a path to each leaf, which was scalarized in the same way. */
  private ModuleHeader withProbePathsSplit(ModuleDef module) {
    ModuleHeader old = module.header();
    if (old.probePaths().isEmpty()) {
      return old;
    }
    Map<String, String> paths = new LinkedHashMap<>();
    int next = 0;
    for (Decl port : module.ports()) {
      for (int i = 0; i < port.type().leafCount(); i++) {
        String name = leaves.get(next++).toString();
        Ref leaf = port.leaf(i);
        Ref probe = leaf;
        while (!old.probePaths().containsKey(probe.toString()) && probe != port) {
          probe = (Ref) probe.operand(0);
        }
        String path = old.probePaths().get(probe.toString());
        if (path != null) {
          paths.put(name, path + probe.type().leaf(leaf.slot() - probe.slot()).suffix());
        }
      }
    }
    return Headers.withProbePaths(old, paths);
  }
}
