package jzfirrtl.compiler.internal.link;

import jzfirrtl.diagnostic.Rule;
import jzfirrtl.diagnostic.Severity;

/** Why several inputs do not make one design. */
public enum LinkRule implements Rule {
  LINK_DUPLICATE(Severity.ERROR, "two inputs both define the %s '%s'; rename one"),
  LINK_LAYER(Severity.ERROR, "two inputs declare the layer '%s' in different ways"),
  LINK_PORT(Severity.ERROR, "the port '%s' does not match the definition of '%s': %s"),
  LINK_MODULE(Severity.ERROR, "'%s' cannot be linked to its definition: %s"),
  LINK_CYCLE(Severity.ERROR, "once the inputs are linked, '%s' contains itself"),
  LINK_PRIVATE(
      Severity.WARNING,
      "'%s' stays external: another input has a module of that name, but it is not public there");

  private final Severity severity;
  private final String text;

  LinkRule(Severity severity, String text) {
    this.severity = severity;
    this.text = text;
  }

  @Override
  public Severity severity() {
    return severity;
  }

  @Override
  public String text() {
    return text;
  }
}
