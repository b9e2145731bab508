package jzfirrtl.tests.firtool;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jzfirrtl.compiler.internal.cli.Terminal;
import jzfirrtl.compiler.internal.firtool.Firtool;
import jzfirrtl.tests.harness.Run;
import jzfirrtl.tests.harness.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FirtoolTest {
  /** What Chisel puts before its user's options. */
  private static final List<String> CHISEL =
      List.of(
          "-format=fir",
          "-warn-on-unprocessed-annotations",
          "-output-annotation-file",
          "circt.anno.json");

  private static final String DESIGN =
      """
      FIRRTL version 7.0.0
      circuit Top :
        layer Check, bind, "verification" :
          layer Deep, bind, "verification/deep" :
        option Board :
          Fpga
        module Store :
          input clock : Clock
          input a : UInt<4>
          output o : UInt<4>
          wire pair : {x : UInt<4>, y : UInt<4>}
          connect pair.x, a
          connect pair.y, not(a)
          smem ram : UInt<4>[16]
          write mport w = ram[pair.x], clock
          connect w, pair.y
          read mport r = ram[pair.y], clock
          connect o, r
        module Slow :
          input a : UInt<4>
          output o : UInt<4>
          connect o, not(a)
        module Fast :
          input a : UInt<4>
          output o : UInt<4>
          connect o, not(a)
        public module Top :
          input clock : Clock
          input in : UInt<4>[2]
          output out : {p : UInt<4>, q : UInt<4>}
          inst store of Store
          inst fast of Fast
          inst slow of Slow
          connect store.clock, clock
          connect store.a, in[0]
          connect fast.a, store.o
          connect slow.a, in[1]
          node unread = xor(in[0], in[1])
          reg held : UInt<4>, clock @[Top.scala 7:3]
          connect held, fast.o
          connect out.p, held
          connect out.q, slow.o
          layerblock Check :
            assert(clock, neq(in[0], UInt(3)), UInt(1), "three")
            layerblock Deep :
              printf(clock, UInt(1), "deep")
      """;

  @TempDir Path folder;

  private static Run firtool(String circuit, Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(circuit.getBytes(StandardCharsets.UTF_8));
    List<String> all = new ArrayList<>(CHISEL);
    Stream.of(words).forEach(word -> all.add(word.toString()));
    int status = Firtool.run(all, new Terminal(in, out, err, false));
    return new Run(
        status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  private static String verilog(String options) {
    Run run = firtool(DESIGN, (Object[]) (options.isEmpty() ? new String[0] : options.split(" ")));
    assertEquals("", run.err());
    return run.succeeds().out();
  }

  private static String annotated(String json) {
    return DESIGN.replace("circuit Top :", "circuit Top : %[" + json.replace('\'', '"') + "]");
  }

  private String compact(String file) throws IOException {
    return Files.readString(folder.resolve(file)).replaceAll("\\s", "").replace('"', '\'');
  }

  @Test
  void chiselFindsAVersion() {
    assertTrue(
        firtool("", "--version").succeeds().out().matches("(?s).*\nCIRCT firtool-[0-9.]+\n"));
  }

  @Test
  void aFolderHoldsWhatChiselSimLooksFor() {
    firtool(DESIGN, "--split-verilog", "-o=" + folder, "-disable-annotation-unknown").succeeds();
    assertTrue(Files.exists(folder.resolve("Store.sv")));
    assertFalse(Files.exists(folder.resolve("circt.anno.json")));
    String command =
        "verilator --lint-only --top-module Top -f filelist.f -Iverification"
            + " verification/deep/layers-Top-Check-Deep.sv";
    Tools.run(folder, List.of(command.split(" "))).succeeds();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -disable-all-randomization                | RANDOM
          --disable-reg-randomization               | RANDOMIZE_REG_INIT
          -disable-mem-randomization                | RANDOMIZE_MEM_INIT
          -strip-debug-info                         | Top.scala
          -lowering-options=verifLabels,locationInfoStyle=none | Top.scala
          -disable-layers=Check.Deep                | deep
          -disable-layers Check                     | three
          -default-layer-specialization=disable     | three
          -enable-layers=Check,Check.Deep           | Top_Check
          --default-layer-specialization enable     | Top_Check
          """)
  void anOptionTakesAway(String options, String text) {
    assertTrue(verilog("").contains(text));
    assertFalse(verilog(options).contains(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -O=debug                                  | unread
          -preserve-values=named                    | unread
          -O=release --preserve-values all          | unread
          -no-dedup                                 | module Fast
          -verification-flavor=if-else-fatal        | $fatal
          -preserve-aggregate=all -scalarize-public-modules=0 | struct packed
          -add-vivado-ram-address-conflict-synthesis-bug-workaround | distributed
          """)
  void anOptionBrings(String options, String text) {
    assertFalse(verilog("").contains(text));
    assertTrue(verilog(options).contains(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-strip-debug-info=false -strip-fir-debug-info -O release -verify-each=true -j1",
        "-lowering-options=disallowLocalVariables,disallowPackedArrays,emittedLineLength=80",
        "--preserve-aggregate=1d-vec -Isrc --include-dir src --ckg-name=EICG_wrapper --verilog",
        "-O=debug -preserve-values=none -select-instance-choice=Board=Fpga -o - -- -"
      })
  void theseChangeNothing(String options) {
    assertEquals(verilog(""), verilog(options));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -ir-hw                          | cannot honour '--ir-hw'
          --btor2                         | cannot honour '--btor2'
          -format=mlir                    | cannot honour '--format=mlir'
          -ckg-name Gate                  | cannot honour '--ckg-name=Gate'
          -preserve-aggregate=vec -scalarize-public-modules=false | the port 'out'
          -no-dedupe                      | unknown option '-no-dedupe'
          -lowering-options=pretty        | unknown option 'pretty'
          -O=3                            | takes debug, release
          -no-dedup=maybe                 | takes true or false
          -j -2                           | takes a number
          -o                              | needs a value
          --split-verilog                 | needs a folder
          -repl-seq-mem                   | --repl-seq-mem-file
          -select-instance-choice=Board=X | Fpga
          a.fir b.fir                     | second input
          """)
  void whatCannotBeDoneIsNamed(String options, String message) {
    assertEquals("", firtool(DESIGN, (Object[]) options.split(" ")).endsWith(1, message).out());
  }

  @Test
  void aModulesOwnConventionWins() {
    String circuit =
        annotated(
            "[{'class': 'circt.ConventionAnnotation', 'target': '~Top|Top', 'convention': 'scalarized'}]");
    Run run = firtool(circuit, "-preserve-aggregate=all", "-scalarize-public-modules=0");
    assertEquals(verilog(""), run.succeeds().out());
  }

  @Test
  void anImmediateAssertionIsNotFatal() {
    String chisel =
        DESIGN
            .replace("assert(clock,", "intrinsic(circt_chisel_ifelsefatal, clock,")
            .replace(", \"three\"", "");
    assertTrue(firtool(chisel).succeeds().out().contains("$fatal"));
    String immediate = firtool(chisel, "-verification-flavor=immediate").succeeds().out();
    assertTrue(immediate.contains("assert (") && !immediate.contains("$fatal"), immediate);
  }

  @Test
  void ignoringTheReadEnableLeavesNoUnknown() {
    String enabled =
        DESIGN
            .replace("read mport r =", "when bits(a, 0, 0) :\n      read mport r =")
            .replace("ram[pair.y]", "ram[not(a)]");
    assertTrue(firtool(enabled).succeeds().out().contains("4'bx"));
    assertFalse(firtool(enabled, "-ignore-read-enable-mem").succeeds().out().contains("4'bx"));
  }

  @Test
  void theConfFileIsAFileInEitherMode() throws IOException {
    String line = "name ram_ext depth 16 width 4 ports write,read\n";
    firtool(DESIGN, "-split-verilog", "-o", folder, "-repl-seq-mem", "-repl-seq-mem-file=m/a.conf")
        .succeeds();
    assertEquals(line, Files.readString(folder.resolve("m/a.conf")));
    Path absolute = folder.resolve("b.conf");
    Run run = firtool(DESIGN, "-repl-seq-mem", "-repl-seq-mem-file", absolute).succeeds();
    assertEquals(line, Files.readString(absolute));
    assertTrue(run.out().contains("ram_ext ") && !run.out().contains(line));
  }

  @Test
  void onlyTracesGoBackToChisel() throws IOException {
    String circuit =
        annotated(
            "[{'class': 'chisel3.experimental.Trace$TraceAnnotation', 'target':"
                + " '~Top|Top/store:Store>pair.y', 'chiselTarget': '~Top|Top/store:Store>pair.y'}]");
    firtool(circuit, "--split-verilog", "-o", folder).succeeds();
    assertEquals(
        "[{'class':'chisel3.experimental.Trace$TraceAnnotation',"
            + "'target':'~Top|Top/store:Store>pair_y','chiselTarget':'~Top|Top/store:Store>pair.y'}]",
        compact("circt.anno.json"));
    assertTrue(compact("Store.sv").contains("pair_y"));
    firtool(DESIGN, "--split-verilog", "-o", folder).succeeds();
    assertEquals("[]", compact("circt.anno.json"));
  }

  @Test
  void strangeAnnotationsCanBeIgnored() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.json"), "[{\"class\": \"my.Own\"}, {\"a\": 1}]");
    String option = "-annotation-file=" + file;
    firtool(DESIGN, option).endsWith(1, "ANNOTATION_SHAPE");
    firtool(DESIGN, option, "-disable-annotation-classless").endsWith(0, "my.Own");
    assertEquals(
        verilog(""),
        verilog("-disable-annotation-classless -disable-annotation-unknown " + option));
  }

  @Test
  void theHierarchyIsExportedOnRequest() throws IOException {
    String circuit =
        annotated(
            ("[{'class': '@MarkDUTAnnotation', 'target': '~Top|Store'},"
                    + " {'class': '@ModuleHierarchyAnnotation', 'filename': '"
                    + folder
                    + "/dut.json'},"
                    + " {'class': '@TestHarnessHierarchyAnnotation', 'filename': 'all.json'}]")
                .replace("@", "sifive.enterprise.firrtl."));
    firtool(circuit, "-split-verilog", "-o", folder, "-export-module-hierarchy").succeeds();
    assertEquals(
        "{'instance_name':'Store','module_name':'Store','instances':[]}", compact("dut.json"));
    assertTrue(compact("all.json").contains("{'instance_name':'fast','module_name':'Slow',"));
  }

  @Test
  void aFaultyCircuitWritesNothing() {
    Path output = folder.resolve("out");
    firtool(DESIGN.replace("connect out.q, slow.o", "skip"), "--split-verilog", "-o", output)
        .endsWith(1, "<stdin>:", "NOT_DRIVEN");
    assertFalse(Files.exists(output));
  }
}
