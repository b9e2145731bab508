/** The JZ-HDL front end: its entry point, and the files that a source may read. */
@NullMarked
package jzfirrtl.jz.internal;

import org.jspecify.annotations.NullMarked;
