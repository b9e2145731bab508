package jzfirrtl.jz.internal.syntax;

import java.util.List;
import java.util.Locale;
import jzfirrtl.diagnostic.Location;
import org.jspecify.annotations.Nullable;

/** {@code name = value}: a constant, an override or an attribute. */
public record Setting(String name, Expression value, Location at) {
  /** Returns the value in upper case if it is a single word, and otherwise "". */
  public String word() {
    return value instanceof Expression.Name word ? word.text().toUpperCase(Locale.ROOT) : "";
  }

  /** Returns the first setting of a name, in any letter case. */
  public static @Nullable Setting find(List<Setting> settings, String name) {
    for (Setting setting : settings) {
      if (setting.name.equalsIgnoreCase(name)) {
        return setting;
      }
    }
    return null;
  }
}
