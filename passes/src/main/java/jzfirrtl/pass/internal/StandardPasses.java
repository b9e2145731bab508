package jzfirrtl.pass.internal;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.pass.Pass;
import jzfirrtl.pass.internal.dedup.Dedup;
import jzfirrtl.pass.internal.encode.LowerEnums;
import jzfirrtl.pass.internal.encode.LowerFixedPoint;
import jzfirrtl.pass.internal.infer.CheckResetValues;
import jzfirrtl.pass.internal.infer.InferResets;
import jzfirrtl.pass.internal.infer.InferWidths;
import jzfirrtl.pass.internal.inline.Inline;
import jzfirrtl.pass.internal.intrinsics.LowerIntrinsics;
import jzfirrtl.pass.internal.layers.LowerLayers;
import jzfirrtl.pass.internal.loops.CheckCombLoops;
import jzfirrtl.pass.internal.memory.LowerChirrtl;
import jzfirrtl.pass.internal.memory.LowerMemories;
import jzfirrtl.pass.internal.optimize.ConstProp;
import jzfirrtl.pass.internal.optimize.Cse;
import jzfirrtl.pass.internal.optimize.Dce;
import jzfirrtl.pass.internal.probes.LowerProbes;
import jzfirrtl.pass.internal.scalarize.Scalarize;
import jzfirrtl.pass.internal.strip.LowerContracts;
import jzfirrtl.pass.internal.strip.LowerProperties;
import jzfirrtl.pass.internal.strip.SelectInstances;
import jzfirrtl.pass.internal.whens.ExpandWhens;
import jzfirrtl.pass.internal.wiring.FullReset;
import jzfirrtl.pass.internal.wiring.Preset;
import jzfirrtl.pass.internal.wiring.Wiring;

/**
 * The built-in passes, in the order of {@code default}. The order is written here and never solved:
 * passes that are brought in run in this order too.
 */
public final class StandardPasses {
  /** When a pass runs without being named. */
  enum Role {
    /** In {@code default}, where its forms are needed, and before any Verilog is written. */
    LOWERING,
    /** As lowering, and before any pass below it, which might lose what it acts on or checks. */
    PREPARATION,
    /** In {@code default}, unless {@code -O0} is given. */
    OPTIMISATION,
    /** Never. */
    ON_REQUEST
  }

  record Entry(Role role, Pass pass) {}

  private StandardPasses() {}

  static List<Entry> entries() {
    List<Entry> all = new ArrayList<>();

    // What is not hardware goes first, so that no other pass meets it.
    all.add(lowering(new SelectInstances()));
    all.add(lowering(new LowerProperties()));
    all.add(lowering(new LowerContracts()));

    // Memory ports and wired signals add connects, which inference must see.
    all.add(lowering(new LowerChirrtl()));
    all.add(preparation(new Wiring()));

    // Binary points decide widths; a full reset depends on the kind of each reset.
    all.add(lowering(new LowerFixedPoint()));
    all.add(lowering(new InferWidths()));
    all.add(lowering(new InferResets()));
    all.add(preparation(new FullReset()));

    // These need the widths, and leave aggregates and whens for the passes below.
    all.add(lowering(new LowerEnums()));
    all.add(lowering(new LowerIntrinsics()));

    // After inference, which can tell two copies apart; before the passes that cost the most.
    all.add(optimisation(new Dedup()));

    // Loops are looked for leaf by leaf, while the connects that a later one overrides are there.
    all.add(lowering(new Scalarize()));
    all.add(lowering(new CheckCombLoops()));
    all.add(lowering(new ExpandWhens()));

    // Each signal has one driver from here on. Probes follow the modules that layers become.
    all.add(preparation(new CheckResetValues()));
    all.add(preparation(new Preset()));
    all.add(lowering(new LowerMemories()));
    all.add(preparation(new Inline()));
    all.add(lowering(new LowerLayers()));
    all.add(lowering(new LowerProbes()));

    // Folding strands operands, so dead code goes last.
    all.add(optimisation(new ConstProp()));
    all.add(onRequest(new Cse()));
    all.add(optimisation(new Dce()));
    return all;
  }

  static Entry lowering(Pass pass) {
    return new Entry(Role.LOWERING, pass);
  }

  static Entry preparation(Pass pass) {
    return new Entry(Role.PREPARATION, pass);
  }

  static Entry optimisation(Pass pass) {
    return new Entry(Role.OPTIMISATION, pass);
  }

  static Entry onRequest(Pass pass) {
    return new Entry(Role.ON_REQUEST, pass);
  }
}
