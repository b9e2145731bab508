package jzfirrtl.tests.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import jzfirrtl.ir.Decl;
import jzfirrtl.tests.harness.Compiled;
import jzfirrtl.tests.harness.Design;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Properties, contracts and choices of instances. */
class NotHardwareTest {
  private static final Design CHOICE =
      Design.of(
          """
          FIRRTL version 7.0.0
          circuit Top :
            option Platform :
              Fpga
              Asic
            module Plain :
              input in : UInt
              output out : UInt
              connect out, in
            module Doubling :
              input in : UInt
              output out : UInt
              connect out, shl(in, 1)
            public module Top :
              output o : UInt<8>
              instchoice c of Plain, Platform :
                Fpga => Doubling
              connect c.in, UInt(3)
              connect o, c.out
          """);

  private static Design properties(String statements) {
    return Design.of(
        """
        FIRRTL version 6.0.0
        circuit Top :
          class Sized :
            input size : Integer
            output twice : Integer
            propassign twice, integer_shl(size, Integer(1))
            propassert bool_xor(prop_eq(size, Integer(0)), Bool(true)), "empty"
          public module Top :
            input io : {name : String, a : UInt<4>, flip b : UInt<4>}
            output n : Integer
            connect io.b, not(io.a)
            object it of Sized
        """
            + statements.replace("; ", "\n").indent(4));
  }

  private static Design contract(String statement) {
    return Design.of(
        """
        FIRRTL version 7.0.0
        circuit Top :
          public module Top :
            input a : UInt<4>
            output o : UInt<4>
            contract x = not(a) :
              %s
            connect o, x
        """
            .formatted(statement));
  }

  @ParameterizedTest
  @CsvSource({"Platform=Fpga, 6", "Platform=Asic, 3", "Platform=<default>, 3", "Other?=X, 3"})
  void selectsTheModuleOfACase(String selection, int expected) {
    Compiled compiled = CHOICE.compile("--select-instance-choice", selection).isQuiet();
    assertEquals(expected, compiled.simulator().peekLong("o"));
  }

  @ParameterizedTest
  @CsvSource({
    "choices=Platform=FPGA, CHOICE_UNKNOWN",
    "choices=Board=Fpga, CHOICE_UNKNOWN",
    "choices=Fpga, CHOICE_MALFORMED",
    "choices=Platform=Fpga;Platform=Asic, CHOICE_CONFLICT",
    "use-defaults=false, CHOICE_MISSING"
  })
  void refusesAWrongSelection(String option, String rule) {
    Compiled compiled = CHOICE.compile("--passes", "select-instances{" + option + "},default");
    assertEquals(rule, compiled.diagnostics().get(0).rule());
  }

  @Test
  void propertiesLeaveOnlyTheHardware() {
    Compiled compiled =
        properties("propassign it.size, Integer(2); propassign n, it.twice").compile().isQuiet();
    assertEquals(
        List.of("io_a", "io_b"),
        compiled.circuit().main().ports().stream().map(Decl::name).toList());
    assertEquals(10, compiled.simulator().poke("io_a", 5).peekLong("io_b"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          PROPERTY_ASSERTION_FAILS # 7  # propassign it.size, Integer(0); propassign n, it.twice
          PROPERTY_NOT_ASSIGNED    # 10 # propassign it.size, Integer(1)
          PROPERTY_LOOP            # 12 # propassign it.size, it.twice; propassign n, Integer(1)
          """)
  void refusesFaultyProperties(String rule, int line, String statements) {
    properties(statements).compile().refuses(rule, line);
  }

  @Test
  void anAssertionSeesTheOutputsOfObjects() {
    String start =
        "propassign it.size, Integer(2); propassign n, it.twice; "
            + "wire w : Inst<Sized>; propassign w, it; ";
    properties(start + "propassert prop_eq(w.twice, Integer(4)), \"\"").compile().isQuiet();
    properties(start + "propassert prop_eq(w.twice, Integer(5)), \"\"")
        .compile()
        .refuses("PROPERTY_ASSERTION_FAILS", 17);
  }

  @Test
  void aContractPassesItsValuesThrough() {
    Design design = contract("intrinsic(circt_verif_ensure, neq(x, a))");
    Compiled dropped = design.compile().isQuiet();
    assertEquals(10, dropped.simulator().poke("a", 5).peekLong("o"));
    assertFalse(dropped.text().contains("assert"));
    Compiled kept = design.compile("--passes", "lower-contracts{body=assert},default");
    assertTrue(kept.text().contains("assert"));
  }

  @Test
  void aContractCannotDriveHardware() {
    contract("connect o, a").compile().refuses("CONTRACT_DRIVES_OUTSIDE", 7);
  }
}
