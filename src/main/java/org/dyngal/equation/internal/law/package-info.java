/**
 * Conservation laws: their fluxes, waves and admissible states.
 *
 * <p>The speeds of a typed flux are bounded from its Jacobian, which is found in symbols. For n
 * coupled fields, every real eigenvalue lies within √(n − 1) standard deviations of their mean, and
 * both come from traces. For two fields that is exact, and for a gas a fifth too high. Between two
 * values of a scalar, the speeds at the flux's inflections count too. Under 1e-9 of the first
 * field's size, a field that the flux divides by counts as a vacuum.
 */
@NullMarked
package org.dyngal.equation.internal.law;

import org.jspecify.annotations.NullMarked;
