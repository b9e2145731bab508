/** From syntax to netlists: constants, names, widths, templates and the hierarchy. */
@NullMarked
package jzfirrtl.jz.internal.elaborate;

import org.jspecify.annotations.NullMarked;
