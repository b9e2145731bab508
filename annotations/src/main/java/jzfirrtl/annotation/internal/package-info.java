/** Annotations as JSON, and the targets that tie them to a circuit. */
@NullMarked
package jzfirrtl.annotation.internal;

import org.jspecify.annotations.NullMarked;
