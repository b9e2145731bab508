package jzfirrtl.pass.internal.strip;

import java.math.BigInteger;
import java.util.List;
import jzfirrtl.ir.PropertyValue;

/**
 * What property operations compute. A value is a {@code BigInteger}, a {@code String}, a {@code
 * Boolean}, or {@link #UNKNOWN}; no other can decide an assertion.
 */
final class PropertyOperations {
  static final Object UNKNOWN = new Object();

  /** A value of more bits or characters counts as unknown. */
  private static final int LARGEST = 1 << 16;

  private PropertyOperations() {}

  static Object apply(PropertyValue expr, List<Object> operands) {
    String operation = expr.operation();
    if (operation.equals("bool_and") && operands.contains(false)) {
      return false;
    }
    if (operation.equals("bool_or") && operands.contains(true)) {
      return true;
    }
    if (operands.contains(UNKNOWN)) {
      return UNKNOWN;
    }
    return switch (operation) {
      case "Integer" -> new BigInteger(expr.literal());
      case "String" -> expr.literal();
      case "Bool" -> expr.literal().equals("true");
      case "bool_and" -> true;
      case "bool_or" -> false;
      case "bool_xor" -> !operands.get(0).equals(operands.get(1));
      case "prop_eq" -> operands.get(0).equals(operands.get(1));
      case "string_concat" -> concatenation(operands);
      case "integer_add", "integer_mul", "integer_shl", "integer_shr" ->
          arithmetic(operation, (BigInteger) operands.get(0), (BigInteger) operands.get(1));
      default -> UNKNOWN;
    };
  }

  private static Object concatenation(List<Object> parts) {
    StringBuilder text = new StringBuilder();
    for (Object part : parts) {
      if (text.append(part).length() > LARGEST) {
        return UNKNOWN;
      }
    }
    return text.toString();
  }

  private static Object arithmetic(String operation, BigInteger a, BigInteger b) {
    if (a.bitLength() > LARGEST || b.bitLength() > LARGEST) {
      return UNKNOWN;
    }
    if (operation.equals("integer_add")) {
      return a.add(b);
    }
    if (operation.equals("integer_mul")) {
      return a.multiply(b);
    }
    if (b.signum() < 0 || b.compareTo(BigInteger.valueOf(LARGEST)) > 0) {
      return UNKNOWN;
    }
    return operation.equals("integer_shl") ? a.shiftLeft(b.intValue()) : a.shiftRight(b.intValue());
  }
}
