/** Second derivatives on the tree, and the stabilised steps that they take. */
@NullMarked
package org.dyngal.simulation.internal.adaptive.diffusion;

import org.jspecify.annotations.NullMarked;
