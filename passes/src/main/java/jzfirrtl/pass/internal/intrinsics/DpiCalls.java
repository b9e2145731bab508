package jzfirrtl.pass.internal.intrinsics;

import java.util.ArrayList;
import java.util.List;
import jzfirrtl.ir.GroundType;
import jzfirrtl.ir.Intrinsic;
import jzfirrtl.ir.Parameter;
import jzfirrtl.ir.Type;
import jzfirrtl.ir.VectorType;
import jzfirrtl.ir.internal.DpiArgument;
import jzfirrtl.ir.internal.Lowered;
import jzfirrtl.ir.internal.Packing;
import org.jspecify.annotations.Nullable;

/** Describes a C function to the back end, which no longer sees the types of its arguments. */
final class DpiCalls {
  private static final String IDENTIFIER = "[A-Za-z_]\\w*";

  private DpiCalls() {}

  /** Returns the index of the enable, which follows the clock and precedes the arguments. */
  static int enableIndex(Intrinsic call) {
    int index = call.parameter("isClocked").orElseThrow().equals("0") ? 0 : 1;
    if (call.operandCount() <= index) {
      throw IntrinsicRule.INTRINSIC_OPERAND_COUNT.fault(
          call.name(), "2 or more", call.operandCount());
    }
    if (index == 1) {
      Signature.checkOperand(call, 0, TypeClass.CLOCK);
    }
    Signature.checkOperand(call, index, TypeClass.BIT);
    return index;
  }

  /** Returns the parameters of {@link Lowered#DPI}. */
  static List<Parameter> describe(Intrinsic call) {
    int first = enableIndex(call) + 1;
    int count = call.operandCount() - first;
    String given = call.parameter("inputNames").orElse("");
    List<String> names = given.isEmpty() ? List.of() : List.of(given.split(";", -1));
    if (!names.isEmpty() && names.size() != count) {
      throw IntrinsicRule.INTRINSIC_PARAMETER.fault(
          "inputNames", call.name(), count + " name(s) with semicolons between them");
    }
    List<String> inputs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String name = identifier(call, "inputNames", names.isEmpty() ? "in_" + i : names.get(i));
      Type type = call.operand(first + i).type();
      DpiArgument argument = argument(name, type);
      if (argument == null) {
        throw IntrinsicRule.INTRINSIC_OPERAND.fault(first + i + 1, call.name(), allowed(), type);
      }
      inputs.add(argument.toString());
    }
    return List.of(
        Parameter.of(
            "function",
            identifier(call, "functionName", call.parameter("functionName").orElseThrow())),
        Parameter.of("clocked", first - 1L),
        Parameter.of("inputs", String.join(";", inputs)),
        Parameter.of("output", output(call)));
  }

  private static String output(Intrinsic call) {
    if (TypeClass.NONE.accepts(call.type())) {
      return "";
    }
    String name = identifier(call, "outputName", call.parameter("outputName").orElse("out_0"));
    DpiArgument argument = argument(name, call.type());
    if (argument == null) {
      throw IntrinsicRule.INTRINSIC_RESULT.fault(call.name(), allowed(), call.type());
    }
    return argument.toString();
  }

  private static @Nullable DpiArgument argument(String name, Type type) {
    List<Integer> sizes = new ArrayList<>();
    Type element = type;
    while (element instanceof VectorType vector) {
      sizes.add(vector.size());
      element = vector.element();
    }
    if (Packing.width(type) == 0) {
      return null;
    }
    int width = GroundType.uint(Packing.width(element)).width();
    String keyword =
        switch (element.width()) {
          case Byte.SIZE -> "byte";
          case Short.SIZE -> "shortint";
          case Integer.SIZE -> "int";
          case Long.SIZE -> "longint";
          default -> element.isAggregate() || width == 1 || width > Long.SIZE ? "bit" : null;
        };
    return keyword == null ? null : new DpiArgument(name, keyword, width, sizes);
  }

  private static String allowed() {
    return "made of integers of 1, 8, 16, 32, 64 or more bits";
  }

  private static String identifier(Intrinsic call, String parameter, String name) {
    if (!name.matches(IDENTIFIER)) {
      throw IntrinsicRule.INTRINSIC_PARAMETER.fault(
          parameter, call.name(), "a name that C accepts");
    }
    return name;
  }
}
