/** The compiler as a library; start at {@link jzfirrtl.compiler.Compiler}. */
@NullMarked
package jzfirrtl.compiler;

import org.jspecify.annotations.NullMarked;
