package jzfirrtl.pass.internal;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jzfirrtl.diagnostic.DiagnosticException;
import jzfirrtl.ir.Annotation;
import org.jspecify.annotations.Nullable;

/** Fills the record that a pass declares from the members of an annotation. */
final class AnnotationRecords {
  private final String className;

  private AnnotationRecords(String className) {
    this.className = className;
  }

  /** Returns what JSON's {@code class} says for a record: its name as Java source writes it. */
  static String className(Class<?> type) {
    return type.getName().replace('$', '.');
  }

  /** Throws a {@link DiagnosticException} if a member is missing, unknown or of the wrong type. */
  static <R extends Record> R read(Annotation annotation, Class<R> type) {
    return new AnnotationRecords(annotation.className()).record(annotation.members(), type);
  }

  private <R> R record(Map<?, ?> members, Class<R> type) {
    RecordComponent[] components = type.getRecordComponents();
    List<String> names = Arrays.stream(components).map(RecordComponent::getName).toList();
    for (Object member : members.keySet()) {
      if (!names.contains(member.toString())) {
        String hint = Spelling.suggest(member.toString(), names, "");
        throw fault("has the unknown member \"" + member + "\"" + hint);
      }
    }
    Class<?>[] types = new Class<?>[components.length];
    Object[] values = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      types[i] = components[i].getType();
      values[i] = convert(members.get(names.get(i)), components[i].getGenericType(), names.get(i));
    }
    try {
      Constructor<R> constructor = type.getDeclaredConstructor(types);
      constructor.setAccessible(true);
      return constructor.newInstance(values);
    } catch (InvocationTargetException refused) {
      throw fault("is refused: " + refused.getTargetException().getMessage());
    } catch (ReflectiveOperationException unusable) {
      throw new IllegalArgumentException("cannot make a " + type.getName(), unusable);
    }
  }

  private Object convert(@Nullable Object value, Type type, String name) {
    if (type instanceof ParameterizedType generic && generic.getRawType() == Optional.class) {
      Type inner = generic.getActualTypeArguments()[0];
      return Optional.ofNullable(value).map(present -> convert(present, inner, name));
    }
    if (value == null) {
      throw fault("needs the member \"" + name + "\"");
    }
    Object converted =
        type instanceof ParameterizedType generic
            ? collection(value, generic, name)
            : single(value, (Class<?>) type);
    if (converted == null) {
      throw fault("needs " + type.getTypeName() + " as \"" + name + "\", not " + value);
    }
    return converted;
  }

  private @Nullable Object collection(Object value, ParameterizedType type, String name) {
    Type[] arguments = type.getActualTypeArguments();
    if (type.getRawType() == List.class && value instanceof List<?> list) {
      return list.stream().map(element -> convert(element, arguments[0], name)).toList();
    }
    if (type.getRawType() == Map.class && value instanceof Map<?, ?> map) {
      Map<Object, Object> converted = new LinkedHashMap<>();
      map.forEach((key, element) -> converted.put(key, convert(element, arguments[1], name)));
      return Collections.unmodifiableMap(converted);
    }
    return null;
  }

  private @Nullable Object single(Object value, Class<?> type) {
    if (type.isInstance(value) || (type == boolean.class && value instanceof Boolean)) {
      return value;
    }
    if (type.isRecord() && value instanceof Map<?, ?> members) {
      return record(members, type);
    }
    if (type.isEnum() && value instanceof String text) {
      return Arrays.stream(type.getEnumConstants())
          .filter(each -> ((Enum<?>) each).name().equalsIgnoreCase(text.replace('-', '_')))
          .findFirst()
          .orElse(null);
    }
    return value instanceof Number number ? number(number, type) : null;
  }

  private static @Nullable Object number(Number value, Class<?> type) {
    if (type == double.class || type == Double.class) {
      return value.doubleValue();
    }
    if (!(value instanceof BigInteger integer)) {
      return null;
    }
    if ((type == int.class || type == Integer.class) && integer.bitLength() < Integer.SIZE) {
      return integer.intValue();
    }
    if ((type == long.class || type == Long.class) && integer.bitLength() < Long.SIZE) {
      return integer.longValue();
    }
    return type == BigDecimal.class ? new BigDecimal(integer) : null;
  }

  private DiagnosticException fault(String problem) {
    return PipelineRule.PASS_ANNOTATION.fault(className, problem);
  }
}
