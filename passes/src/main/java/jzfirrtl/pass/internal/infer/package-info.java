/** Inference of what a type leaves open: widths and the kinds of resets. */
@NullMarked
package jzfirrtl.pass.internal.infer;

import org.jspecify.annotations.NullMarked;
