package jzfirrtl.compiler.internal.plugin;

import jzfirrtl.diagnostic.Rule;

/** Why the passes on a path cannot be loaded. */
enum PlugInRule implements Rule {
  PASS_PATH("cannot load passes from '%s': %s"),
  PASS_NEEDS_JDK(
      "cannot compile '%s': the Java in '%s' has no compiler; set JAVA_HOME to a JDK, or give"
          + " --pass-path a jar or a folder of classes"),
  PASS_NOT_FOUND("'%s' holds no pass: no named, concrete class implements jzfirrtl.pass.Pass%s"),
  PASS_NOT_MADE("cannot make the pass %s: %s"),
  JAVAC("%s");

  private final String text;

  PlugInRule(String text) {
    this.text = text;
  }

  @Override
  public String text() {
    return text;
  }
}
