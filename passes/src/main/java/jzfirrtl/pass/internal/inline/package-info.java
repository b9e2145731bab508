/** Replaces instances with the bodies of their modules. */
@NullMarked
package jzfirrtl.pass.internal.inline;

import org.jspecify.annotations.NullMarked;
