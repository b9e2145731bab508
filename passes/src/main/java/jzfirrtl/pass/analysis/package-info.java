/** What passes often need to know about a circuit, and the changes that span its modules. */
@NullMarked
package jzfirrtl.pass.analysis;

import org.jspecify.annotations.NullMarked;
