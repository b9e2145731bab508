/** An elaborated module: its signals and statements, and the nets that they form. */
@NullMarked
package jzfirrtl.jz.internal.netlist;

import org.jspecify.annotations.NullMarked;
