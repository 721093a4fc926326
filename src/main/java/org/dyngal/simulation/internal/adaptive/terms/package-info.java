/**
 * The terms of the Galerkin step on the leaves, and what each adds to the ledger.
 *
 * <p>The Gauss quadrature is exact for a cubic flux. Godunov's flux of a user's scalar law is found
 * by sampling. Without subcells, every system has Rusanov's flux.
 *
 * <p>A face takes (F − F*)(u⁻ − u⁺) of the energy, where F is its flux and F* the mean of f between
 * u⁻ and u⁺; for a system, the mean of f(u⁻) and f(u⁺). A conserving scalar run has F = F*. A
 * single field of a system may gain there.
 *
 * <p>At an open side, waves that leave keep their value, and those that enter take their mean over
 * the last cell.
 */
@NullMarked
package org.dyngal.simulation.internal.adaptive.terms;

import org.jspecify.annotations.NullMarked;
