/** Merges modules that are the same but for their local names. */
@NullMarked
package jzfirrtl.pass.internal.dedup;

import org.jspecify.annotations.NullMarked;
