package jzfirrtl.ir;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON data attached to a circuit, a module, or a part of a module. Its holder and its target stand
 * in for JSON's {@code target}, so it follows whatever is renamed, split or moved.
 *
 * @param members the other members of the JSON object, in order: each value is a {@code String},
 *     {@code Boolean}, {@code BigInteger}, {@code BigDecimal}, {@code List} or {@code Map}
 * @param target a static reference in the module that holds this; null for the holder itself
 */
public record Annotation(String className, Map<String, Object> members, @Nullable Ref target) {
  /** Makes an annotation without members. */
  public Annotation(String className, @Nullable Ref target) {
    this(className, Map.of(), target);
  }

  /** Returns whether this is of the given class. */
  public boolean is(String name) {
    return className.equals(name);
  }

  /** Returns a member that is a string, or the fallback. */
  public String text(String member, String fallback) {
    return members.get(member) instanceof String text ? text : fallback;
  }

  /** Returns this annotation on another target. */
  public Annotation withTarget(@Nullable Ref other) {
    return other == target ? this : new Annotation(className, members, other);
  }
}
