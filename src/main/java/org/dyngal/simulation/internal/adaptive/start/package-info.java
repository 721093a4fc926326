/**
 * Initial data, and their projection on a tree.
 *
 * <p>They are sampled in every cell of the finest level, but of level 6 at least, and at most 12 on
 * a line and 8 in 2D. Sampling goes deeper wherever a polynomial fits badly. Jumps are projected
 * straight on subcells.
 */
@NullMarked
package org.dyngal.simulation.internal.adaptive.start;

import org.jspecify.annotations.NullMarked;
