/** The pass that splits aggregates into ground signals. */
@NullMarked
package jzfirrtl.pass.internal.scalarize;

import org.jspecify.annotations.NullMarked;
