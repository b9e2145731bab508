package jzfirrtl.builder;

/** Checks the names that a design gives. */
final class Names {
  private Names() {}

  static String checked(String name) {
    boolean legal = !name.isEmpty();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      legal &= c < 128 && (Character.isLetterOrDigit(c) || c == '_' || c == '$');
    }
    if (!legal) {
      throw new IllegalArgumentException(
          "'" + name + "' is not a name: use ASCII letters, digits, '_' and '$'");
    }
    return name;
  }
}
