package jzfirrtl.ir;

import org.jspecify.annotations.Nullable;

/** The type of a property: data about the design that makes no hardware. */
public final class PropertyType extends Type {
  private final String name;
  private final @Nullable PropertyType element;
  private final String className;

  private PropertyType(String name, @Nullable PropertyType element, String className) {
    super(UNKNOWN_WIDTH, false, 1, Feature.PROPERTY.bit());
    this.name = name;
    this.element = element;
    this.className = className;
  }

  /** Returns a type without parameters, such as {@code Integer} or {@code AnyRef}. */
  public static PropertyType named(String name) {
    return new PropertyType(name, null, "");
  }

  /** Returns {@code List<element>}. */
  public static PropertyType listOf(PropertyType element) {
    return new PropertyType("List", element, "");
  }

  /** Returns {@code Inst<className>}. */
  public static PropertyType instanceOf(String className) {
    return new PropertyType("Inst", null, className);
  }

  /** Returns the type's keyword, such as {@code Integer}, {@code List} or {@code Inst}. */
  public String name() {
    return name;
  }

  /** Returns the type of a list's elements; null for any other type. */
  public @Nullable PropertyType element() {
    return element;
  }

  /** Returns the class of an {@code Inst}; "" for any other type. */
  public String className() {
    return className;
  }

  @Override
  Leaf[] listLeaves() {
    return new Leaf[] {new Leaf(this, false, "")};
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PropertyType that && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    String parameter = element == null ? className : element.toString();
    return parameter.isEmpty() ? name : name + "<" + parameter + ">";
  }
}
