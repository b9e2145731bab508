/** What a pass is, and what it can use. */
@NullMarked
package jzfirrtl.pass;

import org.jspecify.annotations.NullMarked;
