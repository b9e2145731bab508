/** Reads the files that fill a JZ-HDL memory. */
@NullMarked
package jzfirrtl.jz.internal.memoryfile;

import org.jspecify.annotations.NullMarked;
