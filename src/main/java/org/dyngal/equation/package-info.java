/**
 * The equations u' = L u + N(u): Burgers, Euler and Navier-Stokes, their regularisations and
 * forcing.
 */
@NullMarked
package org.dyngal.equation;

import org.jspecify.annotations.NullMarked;
