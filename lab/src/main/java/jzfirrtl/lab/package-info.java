/** Runs a circuit in Java, so that a test needs no Verilog simulator. */
@NullMarked
package jzfirrtl.lab;

import org.jspecify.annotations.NullMarked;
