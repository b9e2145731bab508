/** The HTML report on a compilation, and graphs. */
@NullMarked
package jzfirrtl.lab.internal.report;

import org.jspecify.annotations.NullMarked;
