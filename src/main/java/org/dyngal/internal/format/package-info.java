/**
 * File formats, read into and written from plain arrays and tables.
 *
 * <p>{@code FieldFiles} tells the format from the first bytes. Each format only lists its contents,
 * as an {@code ArrayCatalogue}, and the package {@code array} makes a field of any of them.
 * WABBIT's blocks are joined first, and Dedalus's coefficients are summed after loading.
 *
 * <p>HDF5 is read with jHDF, but chunks are found and decoded here, because jHDF misplaces them
 * when a dataset can grow and ignores their filter masks. MATLAB's files are read by MFL. Classic
 * NetCDF has a parser of its own, because netCDF-Java's current releases are not on Maven Central.
 */
@NullMarked
package org.dyngal.internal.format;

import org.jspecify.annotations.NullMarked;
