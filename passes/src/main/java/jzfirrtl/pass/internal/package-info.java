/** The pipeline, and what the built-in passes share. */
@NullMarked
package jzfirrtl.pass.internal;

import org.jspecify.annotations.NullMarked;
