/** Tells two circuits apart by seeded random simulation, which is evidence and no proof. */
@NullMarked
package jzfirrtl.lab.internal.equiv;

import org.jspecify.annotations.NullMarked;
