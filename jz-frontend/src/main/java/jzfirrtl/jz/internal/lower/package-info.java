/** From checked netlists to the IR. */
@NullMarked
package jzfirrtl.jz.internal.lower;

import org.jspecify.annotations.NullMarked;
