/** Exact solutions of the Burgers equation on the unit interval, and their Fourier coefficients. */
@NullMarked
package org.dyngal.study.internal.exact;

import org.jspecify.annotations.NullMarked;
