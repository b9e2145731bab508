package jzfirrtl.tests.built;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import jzfirrtl.builder.CircuitBuilder;
import jzfirrtl.builder.ClockDomain;
import jzfirrtl.builder.Elaboratable;
import jzfirrtl.builder.Fragment;
import jzfirrtl.builder.InstanceBuilder;
import jzfirrtl.builder.MemoryBuilder;
import jzfirrtl.builder.ModuleBuilder;
import jzfirrtl.builder.Shape;
import jzfirrtl.builder.Signal;
import jzfirrtl.builder.Value;
import jzfirrtl.builder.ValueLike;
import jzfirrtl.compiler.Compiler;
import jzfirrtl.compiler.Emit;
import jzfirrtl.compiler.Input;
import jzfirrtl.ir.Circuit;
import jzfirrtl.ir.Parameter;
import jzfirrtl.lab.Simulator;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;

/** Whole designs from the builder: printed as FIRRTL, read back, compiled and run. */
class BuiltDesignTest {
  private final ModuleBuilder top = new ModuleBuilder();

  private static final class Counter implements Elaboratable {
    final Signal count;

    Counter(String name) {
      count = Signal.of(name, 4).withInit(2);
    }

    @Override
    public Fragment elaborate() {
      ModuleBuilder m = new ModuleBuilder();
      m.sync(count.assign(count.add(1)));
      return m;
    }
  }

  private Compiled compile(List<Signal> inputs, ValueLike... outputs) {
    Circuit circuit =
        new CircuitBuilder("Top", top)
            .inputs(inputs.toArray(Signal[]::new))
            .outputs(outputs)
            .build();
    Compiler printer = new Compiler().withVerifyEach(true).withEmit(Emit.FIRRTL);
    return Design.of(printer.compile(Input.circuit(circuit)).text()).compile().isQuiet();
  }

  private static void tick(Simulator design, String clock) {
    design.poke(clock, 1).poke(clock, 0);
  }

  @Test
  void aRegisterHasItsInitialValueAtPowerUpAndInReset() {
    Counter counter = top.submodule("counter", new Counter("count"));
    Signal free = Signal.of("free", Shape.signed(4)).withInit(-1).withoutReset();
    top.sync(free.assign(free.sub(1)));
    Simulator design = compile(List.of(), counter.count, free).simulator();
    assertEquals(2, design.peekLong("count"));
    assertEquals(5, design.step(3).peekLong("count"));
    assertEquals(2, design.poke("rst", 1).step().peekLong("count"));
    assertEquals(-5, design.peekLong("free"));
  }

  @Test
  void aSignalCrossesTheHierarchy() {
    ModuleBuilder left = top.submodule("left", new ModuleBuilder());
    ModuleBuilder right = top.submodule("right", new ModuleBuilder());
    Counter counter = left.submodule("counter", new Counter("count"));
    Signal factor = Signal.of("factor", Shape.signed(3));
    Signal product = Signal.of("product", Shape.signed(8));
    right.submodule("inner", new ModuleBuilder()).comb(product.assign(counter.count.mul(factor)));
    Compiled compiled = compile(List.of(factor), product);
    assertEquals(-15, compiled.simulator().poke("factor", -3).step(3).peekLong("product"));
    compiled.lint();
  }

  @Test
  void anOuterTransformerRulesAnInnerOne() {
    Signal clear = Signal.of("clear", 1);
    Signal run = Signal.of("run", 1);
    Counter gated = new Counter("gated");
    Counter cleared = new Counter("cleared");
    top.submodule("a", gated.withReset(clear).withEnable(run));
    top.submodule("b", cleared.withEnable(run).withReset(clear));
    Simulator design = compile(List.of(clear, run), gated.count, cleared.count).simulator();
    design.poke("run", 1).step(2).poke("run", 0).step().poke("clear", 1).step();
    assertEquals(4, design.peekLong("gated"));
    assertEquals(2, design.peekLong("cleared"));
    assertEquals(2, design.poke("clear", 0).poke("rst", 1).step().peekLong("gated"));
  }

  @Test
  void eachDomainHasItsOwnEdgeAndKindOfReset() {
    top.domain(ClockDomain.of("pix").withFallingEdge().withAsyncReset());
    Counter pixels = new Counter("pixels");
    top.submodule("a", pixels.withDomain("pix"));
    Counter cycles = top.submodule("b", new Counter("cycles"));
    Compiled compiled = compile(List.of(), pixels.count, cycles.count);
    Simulator design = compiled.simulator();
    assertEquals(2, design.poke("pix_clk", 1).peekLong("pixels"));
    assertEquals(3, design.poke("pix_clk", 0).peekLong("pixels"));
    assertEquals(2, design.peekLong("cycles"));
    tick(design, "clk");
    assertEquals(2, design.poke("pix_rst", 1).poke("rst", 1).peekLong("pixels"));
    assertEquals(3, design.peekLong("cycles"));
    compiled.lint();
  }

  @Test
  void aDesignMayDriveADomainsClock() {
    Signal half = Signal.of("half", 1);
    top.domain(ClockDomain.of("slow").withoutReset());
    top.sync(half.assign(half.not()));
    top.comb(Value.clock("slow").assign(half));
    Counter counter = new Counter("count");
    top.submodule("counter", counter.withDomain("slow"));
    assertEquals(5, compile(List.of(), counter.count).simulator().step(6).peekLong("count"));
  }

  @Test
  void aMemoryHasContentsLanesAndThreeKindsOfRead() {
    MemoryBuilder memory =
        top.submodule("memory", new MemoryBuilder(Shape.unsigned(8), 4, List.of(0x12, 0x34)));
    MemoryBuilder.WritePort write = memory.writePort("sync", 4);
    List<MemoryBuilder.ReadPort> reads =
        List.of(memory.combReadPort(), memory.readPort("sync"), memory.readPort("sync", write));
    Signal address = Signal.of("address", 2);
    Signal lanes = Signal.of("lanes", 2);
    Signal listen = Signal.of("listen", 1);
    Signal seen = Signal.of("seen", 24);
    top.comb(write.address().assign(address), write.enable().assign(lanes));
    top.comb(write.data().assign(0xab));
    reads.forEach(read -> top.comb(read.address().assign(address)));
    top.comb(reads.get(1).enable().assign(listen), reads.get(2).enable().assign(listen));
    top.comb(seen.assign(Value.cat(reads.stream().map(MemoryBuilder.ReadPort::data).toList())));
    Compiled compiled = compile(List.of(address, lanes, listen), seen);
    Simulator design = compiled.simulator().poke("listen", 1);
    assertEquals(0x121212, design.step().peekLong("seen"));
    assertEquals(0xa434a4, design.poke("address", 1).poke("lanes", 2).step().peekLong("seen"));
    assertEquals(0xa434ab, design.poke("listen", 0).poke("lanes", 1).step().peekLong("seen"));
    assertEquals(0xa43400, design.poke("address", 3).peekLong("seen"));
    compiled.lint();
  }

  @Test
  void instantiatesAModuleThatWasReadAndAnExternalOne() {
    Circuit library =
        Design.of(
                """
                FIRRTL version 4.0.0
                circuit Twice :
                  public module Twice :
                    input a : UInt<4>
                    output b : UInt<5>
                    connect b, add(a, a)
                """)
            .compile()
            .circuit();
    Signal in = Signal.of("in", 4);
    Signal doubled = Signal.of("doubled", 5);
    Signal out = Signal.of("out", 8);
    top.submodule(
        "twice", InstanceBuilder.of(library, "Twice").input("a", in).output("b", doubled));
    top.submodule(
        "offset",
        InstanceBuilder.external("Offset", Parameter.of("BY", 100))
            .input("a", doubled)
            .output("b", out));
    String bench =
        """
        module Offset #(parameter BY = 0) (input [4:0] a, output [7:0] b);
          assign b = a + BY;
        endmodule
        module bench;
          wire [7:0] out;
          Top top(.in(4'd11), .out);
          initial #1 $write("%0d", out);
        endmodule
        """;
    assertEquals("122", compile(List.of(in), out).verilog().icarus(bench).succeeds().out());
  }

  @Test
  void flooringDivisionSurvivesTheOptimiser() {
    Signal a = Signal.of("a", Shape.signed(4));
    Signal b = Signal.of("b", Shape.signed(3));
    Signal quotient = Signal.of("quotient", a.floorDiv(b).shape());
    Signal rest = Signal.of("rest", b.shape());
    top.comb(quotient.assign(a.floorDiv(b)), rest.assign(a.mod(b)));
    Simulator design = compile(List.of(a, b), quotient, rest).simulator();
    for (int x = -8; x < 8; x++) {
      for (int y = -4; y < 4; y++) {
        design.poke("a", x).poke("b", y);
        assertEquals(y == 0 ? 0 : Math.floorDiv(x, y), design.peekLong("quotient"));
        assertEquals(y == 0 ? 0 : Math.floorMod(x, y), design.peekLong("rest"));
      }
    }
  }
}
