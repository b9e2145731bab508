/** From the text of one JZ-HDL file to its syntax tree. */
@NullMarked
package jzfirrtl.jz.internal.syntax;

import org.jspecify.annotations.NullMarked;
