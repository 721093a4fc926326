/** Rough cells, which hold the means over subcells in place of a polynomial. */
@NullMarked
package org.dyngal.simulation.internal.adaptive.subcells;

import org.jspecify.annotations.NullMarked;
