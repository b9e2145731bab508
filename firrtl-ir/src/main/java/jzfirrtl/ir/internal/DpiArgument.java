package jzfirrtl.ir.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An argument of a C function, written as {@code name:type:width:size:size}.
 *
 * @param type {@code byte}, {@code shortint}, {@code int}, {@code longint} or {@code bit}
 * @param width of one element
 * @param sizes of the dimensions of an open array, the outermost first; none for a plain value
 */
public record DpiArgument(String name, String type, int width, List<Integer> sizes) {
  /** Returns the arguments in a text that has them between semicolons, or none if it is faulty. */
  public static Optional<List<DpiArgument>> parseAll(String text) {
    List<DpiArgument> all = new ArrayList<>();
    for (String one : text.isEmpty() ? new String[0] : text.split(";", -1)) {
      if (!one.matches("\\w+:(byte|shortint|int|longint|bit)(:[1-9][0-9]{0,7})+")) {
        return Optional.empty();
      }
      List<String> parts = List.of(one.split(":", -1));
      List<Integer> sizes = parts.stream().skip(3).map(Integer::valueOf).toList();
      all.add(new DpiArgument(parts.get(0), parts.get(1), Integer.parseInt(parts.get(2)), sizes));
    }
    return Optional.of(all);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(name + ":" + type + ":" + width);
    for (int size : sizes) {
      text.append(':').append(size);
    }
    return text.toString();
  }
}
