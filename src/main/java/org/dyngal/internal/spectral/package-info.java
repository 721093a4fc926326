/** Retained Fourier modes, their storage, and pruned transforms to and from the grid. */
@NullMarked
package org.dyngal.internal.spectral;

import org.jspecify.annotations.NullMarked;
