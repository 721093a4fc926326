/**
 * Second derivatives on the tree, and the stabilised steps that they take.
 *
 * <p>The local discontinuous Galerkin method has central fluxes here, and a penalty of twice the
 * diffusivity over the width on each jump. The number of Runge–Kutta–Legendre stages grows as the
 * root of the stiffness.
 */
@NullMarked
package org.dyngal.simulation.internal.adaptive.diffusion;

import org.jspecify.annotations.NullMarked;
