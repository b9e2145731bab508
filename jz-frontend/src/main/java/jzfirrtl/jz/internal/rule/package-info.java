/** The catalogue of JZ-HDL messages, and the limits of the front end. */
@NullMarked
package jzfirrtl.jz.internal.rule;

import org.jspecify.annotations.NullMarked;
