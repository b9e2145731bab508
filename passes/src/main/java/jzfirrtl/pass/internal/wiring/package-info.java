/** Passes that carry a signal through the hierarchy because an annotation asks for it. */
@NullMarked
package jzfirrtl.pass.internal.wiring;

import org.jspecify.annotations.NullMarked;
