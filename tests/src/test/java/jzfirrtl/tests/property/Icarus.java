package jzfirrtl.tests.property;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Expr;
import jzfirrtl.ir.Literal;
import jzfirrtl.ir.ModuleDef;
import jzfirrtl.ir.Op;
import jzfirrtl.ir.Prim;
import jzfirrtl.ir.Rewriter;
import jzfirrtl.lab.internal.sim.Lowering;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;

/** Runs many circuits in one start of Icarus Verilog, and holds each to the interpreter. */
record Icarus(Bench.Tally tally) {
  /** Returns what is wrong with each circuit's Verilog; their names must differ. */
  List<Optional<String>> check(List<Circuit> circuits, Recipe recipe) {
    List<Bench> benches = new ArrayList<>();
    StringBuilder source = new StringBuilder();
    for (Circuit given : circuits) {
      Circuit circuit = withSafeDivisors(Lowering.apply(given));
      Bench bench = new Bench(circuit);
      source.append(recipe.verilog(circuit)).append(bench.verilog(benches.size()));
      benches.add(bench);
    }
    Run run =
        Tools.inFolder(Map.of("all.sv", source.toString()), folder -> simulate(folder, recipe));
    if (run.status() != 0) {
      return circuits.size() == 1
          ? List.of(
              Optional.of("Icarus refuses it: " + run.printed().lines().findFirst().orElse("")))
          : circuits.stream().map(each -> check(List.of(each), recipe).get(0)).toList();
    }
    String[] turns = run.err().split("(?m)^end\n", -1);
    return IntStream.range(0, benches.size())
        .mapToObj(i -> benches.get(i).check(turns[i].lines().toList(), tally))
        .toList();
  }

  private static Run simulate(Path folder, Recipe recipe) {
    String standard = recipe.verilog2005() ? "-g2005" : "-g2012";
    // An X spreads further in Verilog than an open value can, so state starts at random values.
    Run built =
        Tools.run(
            folder,
            List.of(
                "iverilog",
                standard,
                "-DRANDOMIZE_REG_INIT",
                "-DRANDOMIZE_MEM_INIT",
                "-o",
                "all.vvp",
                "all.sv"));
    return built.status() == 0 ? Tools.run(folder, List.of("vvp", "-n", "all.vvp")) : built;
  }

  private static Circuit withSafeDivisors(Circuit circuit) {
    List<ModuleDef> modules = new ArrayList<>();
    for (ModuleDef module : circuit.modules()) {
      modules.add(
          new Rewriter(module) {
            @Override
            protected Expr rewrite(Expr expr) {
              Expr done = super.rewrite(expr);
              return done instanceof Prim prim
                      && (prim.op() == Op.DIV || prim.op() == Op.REM)
                      && prim.width() > 0
                  ? withSafeDivisor(prim)
                  : done;
            }
          }.run());
    }
    return circuit.withModules(modules);
  }

  /**
   * Dividing by 0 gives an X, which an {@code if} takes as false even where no value of the
   * quotient could make it so. And Icarus 11 can give 0 for a division by 1 that is wider than 64
   * bits.
   */
  private static Expr withSafeDivisor(Prim prim) {
    Expr given = Prim.of(Op.PAD, prim.second(), 1);
    Expr ones = Literal.wrapping(given.type(), BigInteger.ONE.negate());
    Expr divisor = Prim.mux(Prim.of(Op.ORR, given), given, ones);
    boolean isWide = prim.op() == Op.DIV && prim.width() > Long.SIZE;
    return Prim.of(prim.op(), prim.first(), isWide ? Prim.of(Op.SHL, divisor, 1) : divisor);
  }
}
