package jzfirrtl.tests.annotated;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jzfirrtl.tests.harness.Design;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FpgaTest {
  private static final String RAM =
      """
      input clock : Clock
      input other : Clock
      input en : UInt<1>
      input mask : UInt<1>[2]
      input a : UInt<10>[2]
      input d : UInt<8>[2]
      output q : UInt<8>[2]
      smem m : UInt<8>[2][1024], %s
      write mport w = m[a[0]], clock
      when mask[0] :
        connect w[0], d[0]
      when mask[1] :
        connect w[1], d[1]
      when en :
        read mport r = m[a[1]], %s
      connect q, r
      """;

  @ParameterizedTest
  @CsvSource({"old, clock", "new, clock", "undefined, other"})
  void maskedMemoryIsOneBlockRam(String collision, String readClock) {
    Design.module(RAM.formatted(collision, readClock))
        .compile("--passes", "lower-memories{style=block},default")
        .verilog()
        .yosys(
            "synth_xilinx -run :map_ffram; select -assert-count 1 t:RAMB18E1; select -assert-none t:$mem*");
  }

  @Test
  void exampleBecomesABitstreamWithTwoBlockRams(@TempDir Path folder) throws IOException {
    Tools.require("make", "yosys", "nextpnr-ice40", "icepack");
    for (String name : List.of("Makefile", "glow.fir", "curve.hex", "icestick.pcf")) {
      Files.copy(Tools.ROOT.resolve("examples/fpga").resolve(name), folder.resolve(name));
    }
    Run.jzfirrtl(folder.resolve("glow.fir"), "--emit", "verilog", "-o", folder.resolve("glow.v"))
        .succeeds();
    Tools.run(folder, List.of("make", "--assume-old=glow.v")).succeeds();
    List<String> layout = Files.readAllLines(folder.resolve("glow.asc"));
    assertEquals(2, layout.stream().filter(line -> line.startsWith(".ram_data")).count());
    assertTrue(Files.size(folder.resolve("glow.bin")) > 30_000);
  }
}
