/** The command that stands in for firtool: all that jzfirrtl knows of its options is here. */
@NullMarked
package jzfirrtl.compiler.internal.firtool;

import org.jspecify.annotations.NullMarked;
