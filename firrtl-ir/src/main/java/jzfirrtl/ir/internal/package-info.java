/** What the project's modules share about the IR, and users should not rely on. */
@NullMarked
package jzfirrtl.ir.internal;

import org.jspecify.annotations.NullMarked;
