package jzfirrtl.firrtl.internal.print;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jzfirrtl.firrtl.internal.Construct;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.CircuitItem;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.LayerBlock;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.ProbeType;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.ir.Stmt;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Headers;
import jzfirrtl.ir.internal.Workers;

/** Makes the blocks of the layers that a dialect lacks plain hardware, as if they were enabled. */
final class LayerInliner {
  private final Dialect dialect;
  private final Set<String> inlined = new HashSet<>();

  private LayerInliner(Dialect dialect) {
    this.dialect = dialect;
  }

  static Circuit run(Circuit circuit, Dialect dialect, Workers workers) {
    LayerInliner inliner = new LayerInliner(dialect);
    List<CircuitItem> kept = new ArrayList<>();
    for (CircuitItem item : circuit.items()) {
      // Only from 4.0.0 on may a block stand anywhere, and a probe leave it.
      if (item instanceof CircuitItem.Layer layer
          && !dialect.has(layer.inline() ? Construct.INLINE_LAYER : Construct.ENABLE_LAYER)) {
        inliner.inlined.add(layer.path());
      } else {
        kept.add(item);
      }
    }
    return circuit.withItems(kept).withModules(workers.mapModules(circuit, inliner::inline));
  }

  private ModuleDef inline(ModuleDef module) {
    ModuleDef done = inlined.isEmpty() ? module : new Blocks(module).run();
    ModuleHeader old = module.header();
    boolean hasLayers = module.hasBody() || dialect.has(Construct.EXTERNAL_LAYERS);
    return done.withHeader(
        Headers.withLayers(
            old,
            hasLayers ? remaining(old.enabledLayers()) : List.of(),
            hasLayers ? remaining(old.knownLayers()) : List.of()));
  }

  private List<String> remaining(List<String> layers) {
    return layers.stream().map(this::remaining).filter(path -> !path.isEmpty()).distinct().toList();
  }

  /** Returns the layer itself if it stays, or else the innermost one around it that does, or "". */
  private String remaining(String layer) {
    String path = layer;
    while (inlined.contains(path)) {
      path = path.substring(0, Math.max(0, path.lastIndexOf('.')));
    }
    return path;
  }

  private Type recoloured(ProbeType probe) {
    return new ProbeType(probe.target(), probe.isWritable(), remaining(probe.layer()));
  }

  private final class Blocks extends Rewriter {
    Blocks(ModuleDef module) {
      super(module);
    }

    @Override
    protected Decl redeclare(Decl decl) {
      return decl.withType(ProbePorts.mapProbes(decl.type(), LayerInliner.this::recoloured));
    }

    @Override
    protected void rewrite(Stmt stmt) {
      if (stmt instanceof LayerBlock block && inlined.contains(block.layer())) {
        rewriteAll(block.body());
      } else {
        super.rewrite(stmt);
      }
    }
  }
}
