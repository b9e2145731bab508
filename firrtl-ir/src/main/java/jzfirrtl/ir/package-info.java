/** The typed IR that every front end makes and every pass rewrites. */
@NullMarked
package jzfirrtl.ir;

import org.jspecify.annotations.NullMarked;
