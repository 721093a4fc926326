/**
 * Retained Fourier modes, their storage, and pruned transforms to and from the grid.
 *
 * <p>A block has all x modes for eight neighbouring modes of the last axis. Real and imaginary
 * parts are separate arrays with the same index, so an equation is a few plain loops that the
 * compiler vectorises.
 *
 * <p>A 3D product goes along x for the kept y and z modes, which stores 4/9 of the grid. Then each
 * x plane goes along y for the kept z modes, and sixteen real lines at a time go along z, through
 * the product and back. Points stay in digit-reversed order throughout, since a product does not
 * care. 2D is the same without the first pass.
 */
@NullMarked
package org.dyngal.internal.spectral;

import org.jspecify.annotations.NullMarked;
