package jzfirrtl.builder;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Named fields side by side, the first in the lowest bits. A constant is a map from the names of
 * some fields to their constants; the other fields are 0.
 *
 * <pre>{@code
 * StructLayout pixel = StructLayout.EMPTY.with("red", 5).with("green", 6).with("blue", 5);
 * StructLayout.View p = Signal.of("p", pixel, Map.of("green", 63));
 * module.sync(p.get("red").assign(p.get("blue")));
 * }</pre>
 */
public final class StructLayout implements ShapeCastable<StructLayout.View, Map<String, ?>> {
  /** The layout without fields, from which {@link #with} makes the others. */
  public static final StructLayout EMPTY = new StructLayout(List.of(), 0);

  /**
   * One field.
   *
   * @param offset the position of its lowest bit
   */
  public record Field(String name, ShapeLike shape, int offset) {}

  /** A value, seen as the fields of a layout. */
  public static final class View implements ValueCastable {
    private final StructLayout layout;
    private final Value value;

    private View(StructLayout layout, Value value) {
      this.layout = layout;
      this.value = value;
    }

    /** Returns a field, with the field's sign. It is assignable if the whole is. */
    public Value get(String name) {
      Field field = layout.field(name);
      Shape shape = field.shape().asShape();
      return Selections.reinterpret(value.bitSelect(field.offset(), shape.width()), shape);
    }

    /** Returns the view of a field that was declared with this shape, such as an inner struct. */
    public <V extends ValueLike> V get(String name, ShapeCastable<V, ?> shape) {
      if (!layout.field(name).shape().equals(shape)) {
        throw new IllegalArgumentException("field '" + name + "' is not " + shape);
      }
      return shape.wrap(get(name));
    }

    @Override
    public StructLayout shape() {
      return layout;
    }

    @Override
    public Value asValue() {
      return value;
    }
  }

  private final List<Field> fields;
  private final Shape shape;

  private StructLayout(List<Field> fields, int width) {
    this.fields = List.copyOf(fields);
    this.shape = Shape.unsigned(width);
  }

  /** Returns this layout with one more field, above the others. */
  public StructLayout with(String name, ShapeLike fieldShape) {
    if (fields.stream().anyMatch(field -> field.name().equals(name))) {
      throw new IllegalArgumentException("there is already a field '" + name + "'");
    }
    List<Field> more = new ArrayList<>(fields);
    more.add(new Field(name, fieldShape, shape.width()));
    return new StructLayout(more, shape.width() + fieldShape.asShape().width());
  }

  /** Returns this layout with one more field, which is unsigned. */
  public StructLayout with(String name, int width) {
    return with(name, Shape.unsigned(width));
  }

  /** Returns the fields, lowest first. */
  public List<Field> fields() {
    return fields;
  }

  @Override
  public Shape asShape() {
    return shape;
  }

  @Override
  public View constant(Map<String, ?> initializer) {
    Value whole = Const.of(0, shape);
    for (Map.Entry<String, ?> entry : initializer.entrySet()) {
      Field field = field(entry.getKey());
      Value bits = Arithmetic.fit(constantOf(field, entry.getValue()), field.shape().asShape());
      whole = new Write(field.offset(), bits, null).over(whole);
    }
    return wrap(whole);
  }

  @SuppressWarnings("unchecked") // A field's shape checks its own initializer when it casts it.
  private static Const constantOf(Field field, Object initializer) {
    if (field.shape() instanceof ShapeCastable<?, ?> inner && !(initializer instanceof ValueLike)) {
      return Const.in((ShapeCastable<?, Object>) inner, initializer);
    }
    return Const.cast(initializer);
  }

  @Override
  public View wrap(ValueLike like) {
    Value value = like.asValue();
    if (value.width() != shape.width()) {
      throw new IllegalArgumentException(
          this + " has " + shape.width() + " bits, but " + value + " has " + value.width());
    }
    return new View(this, value.shape().isSigned() ? value.asUnsigned() : value);
  }

  private Field field(String name) {
    for (Field field : fields) {
      if (field.name().equals(name)) {
        return field;
      }
    }
    throw new IllegalArgumentException(this + " has no field '" + name + "'");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof StructLayout that && fields.equals(that.fields);
  }

  @Override
  public int hashCode() {
    return fields.hashCode();
  }

  @Override
  public String toString() {
    return "struct " + fields.stream().map(Field::name).toList();
  }
}
