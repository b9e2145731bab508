package jzfirrtl.verilog.internal;

import jzfirrtl.diagnostic.Location;

/** Ends lines of Verilog, with the source's locator as a comment. */
final class Lines {
  private final boolean locators;

  Lines(boolean locators) {
    this.locators = locators;
  }

  void end(StringBuilder out, Location location) {
    String locator = locators ? location.locator() : "";
    if (!locator.isEmpty()) {
      // The brackets keep a locator from being read as a directive to a tool, or from continuing
      // the line with a backslash.
      Comments.appendOnOneLine(out.append(" // @["), locator).append(']');
    }
    out.append('\n');
  }
}
