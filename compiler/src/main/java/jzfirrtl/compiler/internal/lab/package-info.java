/** The commands and options that run, compare, shrink and describe a design. */
@NullMarked
package jzfirrtl.compiler.internal.lab;

import org.jspecify.annotations.NullMarked;
