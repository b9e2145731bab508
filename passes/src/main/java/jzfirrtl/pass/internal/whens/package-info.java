/** The pass that resolves conditions and last connects. */
@NullMarked
package jzfirrtl.pass.internal.whens;

import org.jspecify.annotations.NullMarked;
