/** The linear part as a small matrix for each mode, and its functions. */
@NullMarked
package org.dyngal.simulation.internal.fourier.exponential;

import org.jspecify.annotations.NullMarked;
