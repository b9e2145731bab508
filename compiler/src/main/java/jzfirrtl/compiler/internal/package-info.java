/** One compilation, from its inputs to its output in memory. */
@NullMarked
package jzfirrtl.compiler.internal;

import org.jspecify.annotations.NullMarked;
