package jzfirrtl.pass.internal.dedup;

import jzfirrtl.diagnostic.Rule;

/** What can be wrong when modules are merged. */
enum DedupRule implements Rule {
  MUST_DEDUPLICATE;

  @Override
  public String text() {
    return "module '%s' must be merged with '%s', but they differ, or one is public or kept apart"
        + " by an annotation";
  }
}
