/** The rules that look at a whole elaborated module. */
@NullMarked
package jzfirrtl.jz.internal.check;

import org.jspecify.annotations.NullMarked;
