package jzfirrtl.compiler.internal.cli;

/** The version of this release. A test holds it to the build's. */
public final class Release {
  public static final String NUMBER = "1.0.0";

  private Release() {}
}
