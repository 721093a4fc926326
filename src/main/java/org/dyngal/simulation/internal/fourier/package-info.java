/** The Fourier-Galerkin solver: Runge-Kutta stages, forcing and the projector's jumps. */
@NullMarked
package org.dyngal.simulation.internal.fourier;

import org.jspecify.annotations.NullMarked;
