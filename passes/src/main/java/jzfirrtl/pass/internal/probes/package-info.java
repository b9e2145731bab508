/** Traces probes to the signals that they show, and leaves hierarchical references. */
@NullMarked
package jzfirrtl.pass.internal.probes;

import org.jspecify.annotations.NullMarked;
