/** HDF5: its structure, chunks and virtual datasets to read, and a streaming writer. */
@NullMarked
package org.dyngal.internal.format.hdf5;

import org.jspecify.annotations.NullMarked;
