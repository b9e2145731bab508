package jzfirrtl.pass.internal.intrinsics;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Decl;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.ModuleHeader;
import jzfirrtl.ir.Slots;

/** The external module that a clock gate stands for, which a technology library supplies. */
final class ClockGateCell {
  private static final String VERILOG_NAME = "EICG_wrapper";

  private final ModuleDef module;
  private final AtomicBoolean used = new AtomicBoolean();

  ClockGateCell(Circuit circuit) {
    String name = VERILOG_NAME;
    for (int i = 0; circuit.indexOf(name) >= 0; i++) {
      name = VERILOG_NAME + "_" + i;
    }
    Location place = circuit.location();
    Slots slots = new Slots();
    List<Decl> ports =
        List.of(
            slots.declare(Decl.Kind.INPUT, "in", GroundType.CLOCK, place),
            slots.declare(Decl.Kind.INPUT, "test_en", GroundType.BOOL, place),
            slots.declare(Decl.Kind.INPUT, "en", GroundType.BOOL, place),
            slots.declare(Decl.Kind.OUTPUT, "out", GroundType.CLOCK, place));
    ModuleHeader header = ModuleHeader.external(name, VERILOG_NAME, List.of(), place);
    module = new ModuleDef(header, ports, List.of(), slots.count(), List.of());
  }

  /** Returns the module, to make an instance of it. */
  ModuleDef use() {
    used.set(true);
    return module;
  }

  Circuit addedIfUsed(Circuit circuit) {
    if (!used.get()) {
      return circuit;
    }
    List<ModuleDef> modules = new ArrayList<>(circuit.modules());
    modules.add(0, module);
    return circuit.withModules(modules);
  }
}
