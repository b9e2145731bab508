/** What the parts of the lab share. */
@NullMarked
package jzfirrtl.lab.internal;

import org.jspecify.annotations.NullMarked;
