/** The passes that encode enumerations and fixed-point values as integers. */
@NullMarked
package jzfirrtl.pass.internal.encode;

import org.jspecify.annotations.NullMarked;
