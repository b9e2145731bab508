/** Links several inputs into one circuit. */
@NullMarked
package jzfirrtl.compiler.internal.link;

import org.jspecify.annotations.NullMarked;
