/** The two Fourier engines, and the array kernels under them. */
@NullMarked
package org.dyngal.internal.fft;

import org.jspecify.annotations.NullMarked;
