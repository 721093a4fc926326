/** Periodic grids, the fields on them, and their spectra. */
@NullMarked
package org.dyngal.field;

import org.jspecify.annotations.NullMarked;
