/** Shrinks a circuit while it stays interesting. */
@NullMarked
package jzfirrtl.lab.internal.reduce;

import org.jspecify.annotations.NullMarked;
