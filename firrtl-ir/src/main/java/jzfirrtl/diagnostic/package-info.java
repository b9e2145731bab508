/** Places in the input, and the messages that point at them. */
@NullMarked
package jzfirrtl.diagnostic;

import org.jspecify.annotations.NullMarked;
