/** FIRRTL as text: reading it, writing it, and what each version has. */
@NullMarked
package jzfirrtl.firrtl.internal;

import org.jspecify.annotations.NullMarked;
