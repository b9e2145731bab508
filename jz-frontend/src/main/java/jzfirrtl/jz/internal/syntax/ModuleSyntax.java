package jzfirrtl.jz.internal.syntax;

import java.util.List;
import jzfirrtl.diagnostic.Location;
import jzfirrtl.diagnostic.internal.Source;

/** A {@code @module} or {@code @blackbox} as it was written, and the file that it stands in. */
public record ModuleSyntax(
    String name, boolean isBlackbox, List<Item> items, Source source, Location at) {}
