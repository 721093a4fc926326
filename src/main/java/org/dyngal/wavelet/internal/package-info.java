/** The machinery of wavelet transforms: filters, kernels, and the layout of coefficients. */
@NullMarked
package org.dyngal.wavelet.internal;

import org.jspecify.annotations.NullMarked;
