package jzfirrtl.tests.architecture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds what is public to the checked-in listing, so that no change to it goes unnoticed. */
class PublicApiTest {
  private static final String HEAD =
      "# The public API. A release may add lines, and may not change or remove any.\n"
          + "# To write it again: mvn verify -Dregenerate\n";

  @Test
  void matchesTheListing() throws IOException {
    Product.assertGenerated("docs/api.txt", HEAD + listing());
  }

  @Test
  void exposesNothingInternal() {
    assertEquals(List.of(), listing().lines().filter(line -> line.contains(".internal.")).toList());
  }

  private static String listing() {
    Map<String, Class<?>> types = new TreeMap<>();
    for (JavaClass each : Product.CLASSES) {
      if (!each.getPackageName().contains(".internal") && isVisible(each.reflect())) {
        types.put(each.getName(), each.reflect());
      }
    }
    StringBuilder text = new StringBuilder();
    for (Class<?> type : types.values()) {
      text.append('\n').append(type.toGenericString()).append(parents(type)).append('\n');
      Stream.<Member[]>of(
              type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
          .flatMap(Stream::of)
          .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
          .map(member -> "  " + signature(member).replace(type.getName() + ".", "") + "\n")
          .sorted()
          .forEach(text::append);
    }
    return text.toString().replaceAll("java\\.(lang|util)\\.(?=[A-Z])", "");
  }

  private static String parents(Class<?> type) {
    List<String> names =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Stream.of(type.getGenericInterfaces()))
            .filter(parent -> parent != Object.class)
            .map(Type::getTypeName)
            .toList();
    return names.isEmpty() ? "" : " : " + String.join(", ", names);
  }

  private static String signature(Member member) {
    if (member instanceof Field field) {
      return field.toGenericString();
    }
    return member instanceof Method method
        ? method.toGenericString().replace("synchronized ", "")
        : ((Constructor<?>) member).toGenericString();
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
