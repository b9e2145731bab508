/** The back end: a circuit in low form becomes Verilog files. */
@NullMarked
package jzfirrtl.verilog.internal;

import org.jspecify.annotations.NullMarked;
