package jzfirrtl.compiler.internal.cli;

/** The version of this release. A test holds it to the build's. */
public final class Version {
  public static final String NUMBER = "1.0.0";

  private Version() {}
}
