/**
 * The equations u' = L u + N(u): Burgers, Euler and Navier-Stokes, their regularisations and
 * forcing; and the conservation laws of the adaptive solver.
 */
@NullMarked
package org.dyngal.equation;

import org.jspecify.annotations.NullMarked;
