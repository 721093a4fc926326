/** The Fourier solver's part of a saved run. */
@NullMarked
package org.dyngal.simulation.internal.fourier.files;

import org.jspecify.annotations.NullMarked;
