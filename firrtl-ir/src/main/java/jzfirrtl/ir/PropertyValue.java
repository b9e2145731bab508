package jzfirrtl.ir;

import java.util.List;
import java.util.function.UnaryOperator;

/** A literal of a property type, or an operation on properties. */
public final class PropertyValue extends Expr {
  private final String operation;
  private final String literal;
  private final List<Expr> operands;

  /**
   * Makes a property value.
   *
   * @param operation FIRRTL's keyword, such as {@code Integer} or {@code integer_add}; {@code
   *     object} for an object as a value; {@code field} for the field {@code literal} of an operand
   * @param literal the text of a literal, or ""
   */
  public PropertyValue(String operation, String literal, List<Expr> operands, PropertyType type) {
    super(type, featuresOf(operands));
    this.operation = operation;
    this.literal = literal;
    this.operands = List.copyOf(operands);
  }

  /** Returns the operation's keyword. */
  public String operation() {
    return operation;
  }

  /** Returns the text of a literal, or "". */
  public String literal() {
    return literal;
  }

  @Override
  public int operandCount() {
    return operands.size();
  }

  @Override
  public Expr operand(int index) {
    return operands.get(index);
  }

  @Override
  public Expr map(UnaryOperator<Expr> function) {
    List<Expr> mapped = mapAll(operands, function);
    return mapped == operands
        ? this
        : new PropertyValue(operation, literal, mapped, (PropertyType) type());
  }

  @Override
  public String toString() {
    return call(operation, literal.isEmpty() ? operands : List.of(literal));
  }
}
