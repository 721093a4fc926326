/** The choice of the tree, and the move of the solution onto it. */
@NullMarked
package org.dyngal.simulation.internal.adaptive.refinement;

import org.jspecify.annotations.NullMarked;
