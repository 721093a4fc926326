/** What keeps a polynomial from oscillating, or from leaving the admissible states. */
@NullMarked
package org.dyngal.simulation.internal.adaptive.limiting;

import org.jspecify.annotations.NullMarked;
