/**
 * The interpreter: it flattens a module to cells of at most 64 bits, levelises them and runs them.
 */
@NullMarked
package jzfirrtl.lab.internal.sim;

import org.jspecify.annotations.NullMarked;
