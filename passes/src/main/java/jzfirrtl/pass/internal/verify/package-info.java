/** Checks the invariants of the IR, and the forms that are said to hold of it. */
@NullMarked
package jzfirrtl.pass.internal.verify;

import org.jspecify.annotations.NullMarked;
