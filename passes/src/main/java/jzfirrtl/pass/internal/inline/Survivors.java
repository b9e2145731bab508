package jzfirrtl.pass.internal.inline;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Feature;
import jzfirrtl.ir.Instance;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.internal.Limits;

/** Finds the modules that are left after inlining, and refuses one that would be too large. */
final class Survivors {
  /** Each slot becomes objects of about this many bytes. */
  private static final int BYTES_PER_SLOT = 256;

  private final Circuit circuit;
  private final Requests requests;
  private final Set<ModuleDef> kept = new HashSet<>();
  private final Set<ModuleDef> growing = new HashSet<>();
  private final long limit =
      Math.min(Limits.SLOTS, Runtime.getRuntime().maxMemory() / BYTES_PER_SLOT);

  /**
   * One more than a module's slots once expanded, by module, flattening and layer; 0 if unknown.
   */
  private final long[][][] sizes;

  Survivors(Circuit circuit, Requests requests) {
    this.circuit = circuit;
    this.requests = requests;
    this.sizes = new long[circuit.modules().size()][2][2];
  }

  /** Keeps a module, and all that it still instantiates afterwards. */
  void keep(ModuleDef module) {
    if (!kept.add(module)) {
      return;
    }
    long size = size(module, false, false);
    if (size > module.slotCount() + 1) {
      growing.add(module);
      if (size > limit) {
        throw new DiagnosticException(
            InlineRule.INLINE_TOO_LARGE, module.header().location(), module.name(), limit);
      }
    }
  }

  boolean isKept(ModuleDef module) {
    return kept.contains(module);
  }

  boolean grows(ModuleDef module) {
    return growing.contains(module);
  }

  private long size(ModuleDef module, boolean flattening, boolean inLayer) {
    boolean flat = flattening || requests.flattens(module);
    long[] known = sizes[circuit.indexOf(module.name())][flat ? 1 : 0];
    int which = inLayer ? 1 : 0;
    if (known[which] == 0) {
      List<? extends Stmt> block = module.has(Feature.LAYER) ? module.body() : module.instances();
      long added = addedBy(module, block, flat, inLayer);
      known[which] = module.slotCount() + 1 + Math.min(added, limit);
    }
    return known[which];
  }

  private long addedBy(
      ModuleDef module, List<? extends Stmt> block, boolean flat, boolean inLayer) {
    long added = 0;
    for (Stmt stmt : block) {
      if (stmt instanceof LayerBlock layer) {
        added += addedBy(module, layer.body(), flat, true);
      } else if (stmt instanceof Instance instance) {
        if (requests.inlines(module, instance, flat, inLayer)) {
          added += size(requests.moduleOf(instance), flat, inLayer);
        } else {
          keep(requests.moduleOf(instance));
        }
      }
    }
    return added;
  }
}
