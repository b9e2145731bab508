package jzfirrtl.lab.internal.sim;

import java.math.BigInteger;

/** Words the format string of an action as a Verilog simulator does. */
public final class Messages {
  private static final String TIME = "{{SimulationTime}}";
  private static final String PATH = "{{HierarchicalModuleName}}";

  private Messages() {}

  /** Returns the message, with the arguments' present values and the given substitutions. */
  public static String format(Machine machine, Action action, String time, String path) {
    String format = action.format();
    StringBuilder text = new StringBuilder();
    int next = 0;
    int at = 0;
    while (at < format.length()) {
      int letter = at + 1;
      while (format.charAt(at) == '%'
          && letter < format.length()
          && Character.isDigit(format.charAt(letter))) {
        letter++;
      }
      if (format.startsWith("%%", at) || format.startsWith("%{{", at)) {
        text.append(format.charAt(at + 1));
        at += 2;
      } else if (format.charAt(at) == '%'
          && letter < format.length()
          && next < action.arguments().size()) {
        String width = format.substring(at + 1, letter);
        text.append(
            argument(machine, action.arguments().get(next++), format.charAt(letter), width));
        at = letter + 1;
      } else if (format.startsWith(TIME, at)) {
        text.append(time);
        at += TIME.length();
      } else if (format.startsWith(PATH, at)) {
        text.append(path);
        at += PATH.length();
      } else {
        text.append(format.charAt(at++));
      }
    }
    return text.toString();
  }

  /** Returns whether every bit of every argument is known. */
  public static boolean isKnown(Machine machine, Action action) {
    return action.arguments().stream()
        .allMatch(argument -> machine.unknown(argument).signum() == 0);
  }

  /** Without a width of its own, a number is padded to that of the largest value of its type. */
  private static String argument(Machine machine, Signal argument, char letter, String ownWidth) {
    int bits = Math.max(1, argument.width());
    BigInteger ones = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
    BigInteger value = machine.value(argument);
    if (letter == 'c') {
      return String.valueOf((char) (value.and(ones).intValue() & 0xff));
    }
    int radix = letter == 'd' ? 10 : letter == 'b' ? 2 : 16;
    boolean signed = radix == 10 && argument.type().isSigned();
    String digits = (signed ? value : value.and(ones)).toString(radix);
    if (machine.unknown(argument).signum() != 0) {
      digits = "x";
    }
    int width =
        ownWidth.isEmpty() || ownWidth.length() > 4
            ? (signed ? ones.shiftRight(1).not() : ones).toString(radix).length()
            : Integer.parseInt(ownWidth);
    String padding = radix == 10 || digits.equals("x") ? " " : "0";
    return padding.repeat(Math.max(0, width - digits.length())) + digits;
  }
}
