/** The optimiser: constants, shared subexpressions and dead logic, in low form. */
@NullMarked
package jzfirrtl.pass.internal.optimize;

import org.jspecify.annotations.NullMarked;
