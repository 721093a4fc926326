/**
 * What measures the entropy on a tree, and the terms of its ledger.
 *
 * <p>A term of the equation is measured at each stage, as ∂η/∂u times the term, at the points where
 * the solver takes its fluxes. A projection or a limiter is measured before and after it acts. The
 * flux of a user's entropy is found by integrating along a path between states.
 *
 * <p>In a conserving run, a multiple of each polynomial less its mean removes what the quadrature
 * would add or take. That keeps the order.
 */
@NullMarked
package org.dyngal.simulation.internal.adaptive.entropy;

import org.jspecify.annotations.NullMarked;
