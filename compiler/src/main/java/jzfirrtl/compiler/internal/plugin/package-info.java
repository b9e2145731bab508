/** Loading passes from Java sources, jars and folders. */
@NullMarked
package jzfirrtl.compiler.internal.plugin;

import org.jspecify.annotations.NullMarked;
