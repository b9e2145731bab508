/** The passes that remove what is not hardware: choices, properties and contracts. */
@NullMarked
package jzfirrtl.pass.internal.strip;

import org.jspecify.annotations.NullMarked;
