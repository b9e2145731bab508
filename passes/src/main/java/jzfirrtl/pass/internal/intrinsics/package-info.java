/** Checks intrinsics, and lowers them to plain IR or to what the back end writes. */
@NullMarked
package jzfirrtl.pass.internal.intrinsics;

import org.jspecify.annotations.NullMarked;
