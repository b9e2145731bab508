package jzfirrtl.ir;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * An expression. It is immutable, compares by identity, and knows its type from when it is made:
 * making one that is ill-typed throws a {@link jzfirrtl.diagnostic.DiagnosticException}.
 */
public abstract sealed class Expr
    permits Ref, Literal, Prim, Intrinsic, ProbeOf, ProbeRead, EnumValue, PropertyValue {
  final int features;
  private final Type type;

  Expr(Type type, int operandFeatures) {
    this.type = type;
    this.features = type.features | operandFeatures;
  }

  /** Returns the type. */
  public final Type type() {
    return type;
  }

  /** Returns the width of the type. */
  public final int width() {
    return type.width();
  }

  /** Returns whether the feature occurs here, in an operand, or in a declaration that is named. */
  public final boolean has(Feature feature) {
    return (features & feature.bit()) != 0;
  }

  /** Returns the number of expressions directly inside this one. */
  public abstract int operandCount();

  /** Returns an expression directly inside this one. */
  public abstract Expr operand(int index);

  /** Returns this expression with each operand replaced, or itself if none changes. */
  public abstract Expr map(UnaryOperator<Expr> function);

  static int featuresOf(List<? extends Expr> expressions) {
    int all = 0;
    for (Expr expr : expressions) {
      all |= expr.features;
    }
    return all;
  }

  /** Maps a list, and returns the same list if no element changes. */
  static List<Expr> mapAll(List<Expr> expressions, UnaryOperator<Expr> function) {
    Expr[] mapped = null;
    for (int i = 0; i < expressions.size(); i++) {
      Expr result = function.apply(expressions.get(i));
      if (mapped == null && result != expressions.get(i)) {
        mapped = expressions.toArray(new Expr[0]);
      }
      if (mapped != null) {
        mapped[i] = result;
      }
    }
    return mapped == null ? expressions : List.of(mapped);
  }

  static String call(String name, List<?> arguments) {
    List<String> parts = new ArrayList<>();
    for (Object argument : arguments) {
      parts.add(argument.toString());
    }
    return name + "(" + String.join(", ", parts) + ")";
  }

  /** Returns the expression much as FIRRTL writes it, for messages. */
  @Override
  public abstract String toString();
}
