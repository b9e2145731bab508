/** A project's pins, clocks, wrapper and constraint files. */
@NullMarked
package jzfirrtl.jz.internal.board;

import org.jspecify.annotations.NullMarked;
