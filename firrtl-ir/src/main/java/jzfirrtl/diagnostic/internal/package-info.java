/** Reads files as people save them, into the one form of text that the parsers know. */
@NullMarked
package jzfirrtl.diagnostic.internal;

import org.jspecify.annotations.NullMarked;
