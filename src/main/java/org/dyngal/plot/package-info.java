/** Figures for notebooks and journals: start from {@link org.dyngal.plot.Plot}. */
@NullMarked
package org.dyngal.plot;

import org.jspecify.annotations.NullMarked;
