/** Periodic wavelet bases, and the coefficients of a field in them. */
@NullMarked
package org.dyngal.wavelet;

import org.jspecify.annotations.NullMarked;
