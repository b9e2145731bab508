package jzfirrtl.pass.internal.intrinsics;

import static jzfirrtl.pass.internal.intrinsics.TypeClass.ANALOG;
import static jzfirrtl.pass.internal.intrinsics.TypeClass.ANY;
import static jzfirrtl.pass.internal.intrinsics.TypeClass.BIT;
import static jzfirrtl.pass.internal.intrinsics.TypeClass.CLOCK;
import static jzfirrtl.pass.internal.intrinsics.TypeClass.DATA;
import static jzfirrtl.pass.internal.intrinsics.TypeClass.GROUND;
import static jzfirrtl.pass.internal.intrinsics.TypeClass.NONE;
import static jzfirrtl.pass.internal.intrinsics.TypeClass.RESET;
import static jzfirrtl.pass.internal.intrinsics.TypeClass.UINT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Intrinsics;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.internal.Lowered;

/**
 * Every intrinsic: its name, its parameters, its result, how many operands it needs and may have,
 * and their shapes, of which the last repeats. A parameter is text, or a number after {@code #};
 * with {@code ?} it may be left out.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
enum Signature {
  FATAL("circt_chisel_ifelsefatal", "format? label? guards?", NONE, 3, -1, CLOCK, BIT, BIT, GROUND),
  ASSERT("circt_chisel_assert", "format? label? guards?", NONE, 3, -1, CLOCK, BIT, BIT, GROUND),
  ASSUME("circt_chisel_assume", "format? label? guards?", NONE, 3, -1, CLOCK, BIT, BIT, GROUND),
  COVER("circt_chisel_cover", "format? label? guards?", NONE, 3, 3, CLOCK, BIT, BIT),
  UNCLOCKED_ASSUME(
      "circt_unclocked_assume", "format? label? guards?", NONE, 2, -1, BIT, BIT, GROUND),

  VERIF_ASSERT("circt_verif_assert", "label?", NONE, 1, 2, BIT),
  VERIF_ASSUME("circt_verif_assume", "label?", NONE, 1, 2, BIT),
  VERIF_COVER("circt_verif_cover", "label?", NONE, 1, 2, BIT),
  VERIF_REQUIRE("circt_verif_require", "label?", NONE, 1, 2, BIT),
  VERIF_ENSURE("circt_verif_ensure", "label?", NONE, 1, 2, BIT),

  LTL_AND("circt_ltl_and", "", BIT, 2, 2, BIT),
  LTL_OR("circt_ltl_or", "", BIT, 2, 2, BIT),
  LTL_NOT("circt_ltl_not", "", BIT, 1, 1, BIT),
  LTL_INTERSECT("circt_ltl_intersect", "", BIT, 2, 2, BIT),
  LTL_CONCAT("circt_ltl_concat", "", BIT, 2, 2, BIT),
  LTL_IMPLICATION("circt_ltl_implication", "", BIT, 2, 2, BIT),
  LTL_UNTIL("circt_ltl_until", "", BIT, 2, 2, BIT),
  LTL_EVENTUALLY("circt_ltl_eventually", "", BIT, 1, 1, BIT),
  LTL_DELAY("circt_ltl_delay", "#delay #length?", BIT, 1, 1, BIT),
  LTL_REPEAT("circt_ltl_repeat", "#base #more?", BIT, 1, 1, BIT),
  LTL_GOTO_REPEAT("circt_ltl_goto_repeat", "#base #more", BIT, 1, 1, BIT),
  LTL_NON_CONSECUTIVE_REPEAT("circt_ltl_non_consecutive_repeat", "#base #more", BIT, 1, 1, BIT),
  LTL_PAST("circt_ltl_past", "#delay", BIT, 1, 2, BIT, CLOCK),
  LTL_CLOCK("circt_ltl_clock", "edge?", BIT, 2, 2, BIT, CLOCK),
  LTL_DISABLE("circt_ltl_disable", "", BIT, 2, 2, BIT),

  HAS_BEEN_RESET("circt_has_been_reset", "", BIT, 2, 2, CLOCK, RESET),
  CLOCK_GATE("circt_clock_gate", "", CLOCK, 2, 3, CLOCK, BIT),
  CLOCK_INVERTER("circt_clock_inv", "", CLOCK, 1, 1, CLOCK),
  CLOCK_DIVIDER(Lowered.CLOCK_DIVIDER, "#POW_2", CLOCK, 1, 1, CLOCK),
  MUX2("circt_mux2cell", "", DATA, 3, 3, UINT, DATA),
  MUX4("circt_mux4cell", "", DATA, 5, 5, UINT, DATA),
  SIZEOF("circt_sizeof", "", UINT, 1, 1, ANY),
  IS_X(Lowered.IS_X, "", BIT, 1, 1, DATA),
  PLUSARGS_TEST(Lowered.PLUSARGS_TEST, "FORMAT", BIT, 0, 0),
  PLUSARGS_VALUE("circt_plusargs_value", "FORMAT", DATA, 0, 0),
  DPI_CALL("circt_dpi_call", "functionName #isClocked inputNames? outputName?", DATA, 1, -1, DATA),
  FPGA_PROBE("circt_fpga_probe", "", NONE, 2, 2, DATA, CLOCK),
  VIEW(Lowered.VIEW, "name info yaml?", NONE, 0, -1, GROUND),

  LATCH(Intrinsics.LATCH, "", UINT, 2, 2, BIT, UINT),
  BOTH_EDGES(Intrinsics.BOTH_EDGES, "", CLOCK, 1, 1, CLOCK),
  DRIVE(Intrinsics.DRIVE, "", NONE, 3, 3, ANALOG, UINT),
  SENSE(Intrinsics.SENSE, "", UINT, 1, 1, ANALOG),

  DEFINED(Lowered.DEFINED, "macro", BIT, 0, 0),
  PACKED_PLUSARGS_VALUE(Lowered.PLUSARGS_VALUE, "FORMAT", UINT, 0, 0),
  PACKED_DPI_CALL(Lowered.DPI, "function #clocked inputs output", DATA, 1, -1, GROUND),
  CALL_SITE(Lowered.CALL_SITE, "", NONE, 1, 1, UINT),
  PROPERTY(Lowered.PROPERTY, "kind label formula", NONE, 1, -1, GROUND),
  UNCLOCKED(Lowered.UNCLOCKED, "kind label format", NONE, 1, -1, BIT, GROUND),
  READ(Lowered.READ, "path inside? macro?", GROUND, 0, 0),
  FORCE(Lowered.FORCE, "path inside? macro?", NONE, 1, 2, GROUND, CLOCK),
  RELEASE(Lowered.RELEASE, "path inside? macro?", NONE, 0, 1, CLOCK);

  private record Expected(String name, boolean isNumber, boolean isOptional) {}

  private static final Map<String, Signature> BY_NAME = byName();

  private final String spelling;
  private final List<Expected> parameters;
  private final TypeClass result;
  private final int least;
  private final int most;
  private final List<TypeClass> operands;

  Signature(
      String spelling,
      String parameters,
      TypeClass result,
      int least,
      int most,
      TypeClass... operands) {
    List<Expected> expected = new ArrayList<>();
    for (String one : parameters.isEmpty() ? new String[0] : parameters.split(" ", -1)) {
      expected.add(
          new Expected(
              one.replace("#", "").replace("?", ""), one.startsWith("#"), one.endsWith("?")));
    }
    this.spelling = spelling;
    this.parameters = List.copyOf(expected);
    this.result = result;
    this.least = least;
    this.most = most < 0 ? Integer.MAX_VALUE : most;
    this.operands = List.of(operands);
  }

  /** Returns the signature of a name, which may have dots in place of underscores. */
  static Signature named(String name) {
    Signature signature = BY_NAME.get(name.replace('.', '_'));
    if (signature == null) {
      throw IntrinsicRule.INTRINSIC_UNKNOWN.fault(name);
    }
    return signature;
  }

  /** Returns the name, with underscores. */
  String spelling() {
    return spelling;
  }

  /** Returns whether this builds a sequence or a property. */
  boolean isTemporal() {
    return name().startsWith("LTL_");
  }

  /** Throws a fault unless the call fits. */
  void check(Intrinsic call) {
    int count = call.operandCount();
    if (count < least || count > most) {
      String range = most == Integer.MAX_VALUE ? " or more" : " or " + most;
      throw IntrinsicRule.INTRINSIC_OPERAND_COUNT.fault(
          spelling, least + (least == most ? "" : range), count);
    }
    for (int i = 0; i < count; i++) {
      checkOperand(call, i, operands.get(Math.min(i, operands.size() - 1)));
    }
    if (!result.accepts(call.type())) {
      throw IntrinsicRule.INTRINSIC_RESULT.fault(
          spelling, result, NONE.accepts(call.type()) ? NONE : call.type());
    }
    checkParameters(call);
  }

  static void checkOperand(Intrinsic call, int index, TypeClass shape) {
    Type type = call.operand(index).type();
    if (!shape.accepts(type)) {
      throw IntrinsicRule.INTRINSIC_OPERAND.fault(index + 1, call.name(), shape, type);
    }
  }

  private void checkParameters(Intrinsic call) {
    for (int i = 0; i < call.parameters().size(); i++) {
      Parameter given = call.parameters().get(i);
      if (expected(given.name()).isNumber) {
        if (given.kind() != Parameter.Kind.INTEGER || !given.value().matches("[0-9]{1,9}")) {
          throw IntrinsicRule.INTRINSIC_PARAMETER.fault(
              given.name(), spelling, "a number from 0 to 999999999");
        }
      } else if (given.kind() != Parameter.Kind.STRING) {
        throw IntrinsicRule.INTRINSIC_PARAMETER.fault(given.name(), spelling, "a string");
      }
    }
    for (int i = 0; i < parameters.size(); i++) {
      Expected expected = parameters.get(i);
      if (!expected.isOptional && call.parameter(expected.name).isEmpty()) {
        throw IntrinsicRule.INTRINSIC_PARAMETER_MISSING.fault(spelling, expected.name);
      }
    }
  }

  private Expected expected(String name) {
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).name.equals(name)) {
        return parameters.get(i);
      }
    }
    throw IntrinsicRule.INTRINSIC_PARAMETER_UNKNOWN.fault(spelling, name);
  }

  private static Map<String, Signature> byName() {
    Map<String, Signature> all = new HashMap<>();
    for (Signature signature : values()) {
      all.put(signature.spelling, signature);
    }
    all.put("circt_chisel_assert_assume", ASSERT);
    return all;
  }
}
