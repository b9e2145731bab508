package jzfirrtl.pass.internal.verify;

import jzfirrtl.diagnostic.Location;

/** A broken invariant, and where it is. */
public record Flaw(String module, Location location, String problem) {
  @Override
  public String toString() {
    String place = location.file().isEmpty() ? "" : " at " + location;
    return "in module '" + module + "'" + place + ": " + problem;
  }
}
