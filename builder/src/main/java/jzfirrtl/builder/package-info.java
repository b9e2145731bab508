/** Builds IR from Java, with the shapes and values of the Amaranth language. */
@NullMarked
package jzfirrtl.builder;

import org.jspecify.annotations.NullMarked;
