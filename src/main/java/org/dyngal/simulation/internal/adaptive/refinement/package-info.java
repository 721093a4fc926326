/**
 * The choice of the tree, and the move of the solution onto it.
 *
 * <p>A scalar's scale is half its present range. In a system it is each field's size times the
 * largest relative variation of any field. A fifth of a jump between two cells counts as a detail
 * too, and the parent of a rough cell is significant. The threshold is divided by the root of the
 * number of subcells, as the root mean square of the error at a shock is. Under 1e-12 of the first
 * depth, water counts as dry.
 *
 * <p>The tree need not be graded, and its roots are nearly square. It is chosen again whenever a
 * wave may have crossed two cells or a rough cell meets a coarser one, and eight times as often
 * while no cell has reached the finest level.
 *
 * <p>Under a function of the place that moves, no cell is coarser than level 6 of a line or 4 of a
 * square. Where a source makes disturbances grow at a rate λ, no cell is wider than 1.2 √(D/λ), or
 * a third of that at degree 1.
 */
@NullMarked
package org.dyngal.simulation.internal.adaptive.refinement;

import org.jspecify.annotations.NullMarked;
