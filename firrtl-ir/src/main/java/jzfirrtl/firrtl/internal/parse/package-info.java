/** FIRRTL's token source, and the builders that the grammar's actions call to check and make IR. */
@NullMarked
package jzfirrtl.firrtl.internal.parse;

import org.jspecify.annotations.NullMarked;
