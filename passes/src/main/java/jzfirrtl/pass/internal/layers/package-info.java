/** Enables or disables layers, and gives the blocks of each other layer a module of their own. */
@NullMarked
package jzfirrtl.pass.internal.layers;

import org.jspecify.annotations.NullMarked;
