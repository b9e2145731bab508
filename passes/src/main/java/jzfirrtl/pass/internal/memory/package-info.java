/** Lowers Chisel's memories to FIRRTL's, and those to arrays, registers or macros. */
@NullMarked
package jzfirrtl.pass.internal.memory;

import org.jspecify.annotations.NullMarked;
