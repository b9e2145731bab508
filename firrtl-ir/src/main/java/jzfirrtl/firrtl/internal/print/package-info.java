/** Writes the IR as FIRRTL of any version. */
@NullMarked
package jzfirrtl.firrtl.internal.print;

import org.jspecify.annotations.NullMarked;
