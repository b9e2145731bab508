/** Writes files so that a failed run changes none. */
@NullMarked
package jzfirrtl.compiler.internal.output;

import org.jspecify.annotations.NullMarked;
