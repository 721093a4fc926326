/** The multiwavelet solver's part of a saved run, and its leaves for other programs. */
@NullMarked
package org.dyngal.simulation.internal.adaptive.files;

import org.jspecify.annotations.NullMarked;
