package jzfirrtl.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A format string and its arguments.
 *
 * @param text with escapes such as {@code \n} resolved; {@code %d}, {@code %%} and substitutions in
 *     double braces stand as FIRRTL writes them; a {@code %} before two opening braces makes them
 *     text
 */
public record Format(String text, List<Expr> arguments) {
  /** Copies the arguments. */
  public Format {
    arguments = List.copyOf(arguments);
  }

  /** Returns this format with each argument replaced, or itself if none changes. */
  public Format map(UnaryOperator<Expr> function) {
    List<Expr> mapped = Expr.mapAll(arguments, function);
    return mapped == arguments ? this : new Format(text, mapped);
  }
}
