/**
 * Rough cells, which hold the means over subcells in place of a polynomial.
 *
 * <p>They take MUSCL–Hancock steps at a Courant number of up to 0.95, as often as fills the
 * polynomials' step; in 2D along x, y, y, x. Sources act between the sweeps, by Heun's scheme and
 * in as many steps as they need.
 *
 * <p>Slopes are monotonised central for water, a convex scalar and a typed flux. A gas has those
 * for sound and shear, and superbee for the contact. Any other scalar, and a system of lambdas, has
 * minmod, and no slope between two jumps whose speeds differ by 30 % of the fastest wave's. Such a
 * scalar also has none where it rises by 1/32 of its range. A typed system that is not linear has
 * minmod where a field changes by a sixteenth of its scale across two subcells. Laxer rules
 * converge to shocks that break the entropy condition.
 *
 * <p>Where pressure or depth doubles between two neighbours, the faces along that direction get the
 * HLL flux, or a strong shock would break up along its front. Where a subcell would not stay
 * positive, the step is repeated with no slopes around it. The speed of a system of lambdas is
 * taken 35 % higher. If that keeps a field positive, nothing leaves a subcell in which all fields
 * are under 1e-7 of their scale.
 *
 * <p>Subcells see a neighbouring polynomial's means, moved on in time by its own flux. The
 * polynomial sees the last subcells, extrapolated to the face and interpolated in time. Its mean is
 * then corrected to the flux that the subcells used.
 *
 * <p>Rough cells are chosen after each step, with a tolerance τ of 8 h^(3/2) times the field's
 * scale. Here h is a cell's share of the longest side, and τ is at most 2 % of the scale, or 4 % at
 * degree 1. A cell becomes or stays rough if it is troubled; if a fourth difference of means
 * exceeds 16 τ/n, in it or within a step's reach; if the best polynomial would miss a mean by 4 τ/n
 * or not be positive; or if a field that must stay positive thins out in it.
 */
@NullMarked
package org.dyngal.simulation.internal.adaptive.subcells;

import org.jspecify.annotations.NullMarked;
