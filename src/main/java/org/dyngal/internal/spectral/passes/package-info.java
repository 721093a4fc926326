/** Evaluates expressions in Fourier modes, by passes to the grid and back. */
@NullMarked
package org.dyngal.internal.spectral.passes;

import org.jspecify.annotations.NullMarked;
