/** The search for combinational loops. */
@NullMarked
package jzfirrtl.pass.internal.loops;

import org.jspecify.annotations.NullMarked;
