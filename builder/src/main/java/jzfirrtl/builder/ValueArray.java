package jzfirrtl.builder;

import java.util.ArrayList;
import java.util.List;

/** A list of values that a value can index: Amaranth's {@code Array}. */
public final class ValueArray {
  private final List<Value> elements = new ArrayList<>();
  private final Shape shape;

  private ValueArray(List<? extends ValueLike> likes) {
    Shape union = Shape.unsigned(0);
    for (ValueLike like : likes) {
      Value element = like.asValue();
      elements.add(element);
      union = union.union(element.shape());
    }
    shape = union;
  }

  /** Makes an array of values, which may differ in shape. */
  public static ValueArray of(ValueLike... elements) {
    return of(List.of(elements));
  }

  /** Makes an array of values, which may differ in shape. */
  public static ValueArray of(List<? extends ValueLike> elements) {
    return new ValueArray(elements);
  }

  /** Returns the number of elements. */
  public int size() {
    return elements.size();
  }

  /** Returns an element as it was given. */
  public Value get(int index) {
    return elements.get(index);
  }

  /**
   * Returns the element that a value selects, in the union of the elements' shapes. It is
   * assignable if every element is. Out of range it reads 0 and writes nothing.
   */
  public Value get(ValueLike index) {
    Value position = index.asValue();
    int bits = Math.min(position.width(), Range.of(size()).asShape().width());
    Value read = tree(position, bits, 0);
    if (position.shape().isSigned() || position.width() > bits) {
      read = Value.mux(position.ge(0).and(position.lt(size())), read, Const.of(0, shape));
    }
    List<Target> targets = new ArrayList<>();
    for (Value element : elements) {
      Target target = element.target();
      if (target == null) {
        return read;
      }
      targets.add(target);
    }
    return new Alias(read, (write, assignments) -> write(position, targets, write, assignments));
  }

  private void write(Value position, List<Target> targets, Write write, Assignments assignments) {
    for (int i = 0; i < size(); i++) {
      Target target = targets.get(i);
      int width = elements.get(i).width();
      assignments.when(position.eq(i), () -> write.sendPart(target, 0, width, assignments));
    }
  }

  /** Selects among the elements from {@code first} by so many low bits of the position. */
  private Value tree(Value position, int bits, int first) {
    if (first >= size()) {
      return Const.of(0, shape);
    }
    if (bits == 0) {
      return Arithmetic.fit(elements.get(first), shape);
    }
    int rest = bits - 1;
    return Value.mux(
        position.bit(rest), tree(position, rest, first + (1 << rest)), tree(position, rest, first));
  }
}
