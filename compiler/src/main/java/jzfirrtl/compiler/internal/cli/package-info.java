/** The command line. */
@NullMarked
package jzfirrtl.compiler.internal.cli;

import org.jspecify.annotations.NullMarked;
