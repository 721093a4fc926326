/**
 * What keeps a polynomial from oscillating, or from leaving the admissible states.
 *
 * <p>After each stage, Zhang and Shu's scaling keeps depth, density and pressure above 5 % of their
 * cell's mean, and a scalar within its bounds.
 *
 * <p>A cell is troubled if it jumps by more than a tolerance to a neighbour and its edge values,
 * wave by wave, go beyond its neighbours' means. Without subcells it is made linear with the minmod
 * slope, once a step. If a scalar flux is not convex, or a system's waves are not known, edge
 * values may go only halfway to the neighbours' means, at every stage.
 *
 * <p>With diffusion in 2D, a nonlinear system is limited only where its fastest wave changes by a
 * tenth across a cell, which spares layers of shear.
 */
@NullMarked
package org.dyngal.simulation.internal.adaptive.limiting;

import org.jspecify.annotations.NullMarked;
