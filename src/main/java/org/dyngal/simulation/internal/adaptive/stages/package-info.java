/**
 * The Runge–Kutta stages of a step on one tree, and its error.
 *
 * <p>The step is cfl · C over the root of the sum of r² over the axes, where r is the largest speed
 * over width at a face across that axis. C is 0.39, 0.2, 0.125 and 0.085 for degrees 1 to 4, from
 * the eigenvalues of the scheme. In 2D the step is shortened by up to 30 % if that spares the
 * subcells two of their own. Without subcells it is cfl · C over the sum of r, with C = 1/3, 1/5,
 * 0.130 and 0.089.
 *
 * <p>The three stages preserve strong stability. If one leaves a mean that is not positive, or
 * meets much faster waves, the step is halved and taken again.
 *
 * <p>With sources or diffusion, a step is also halved if its estimated error is too large. In each
 * cell the sources may have a twentieth of the threshold of its level, and at most 1e-4 of the
 * field's scale. Diffusion may have the whole threshold, since its estimate is about a hundred
 * times its error. A uniform run has tolerances that fall with its error in space, down to an error
 * near 1e-9.
 */
@NullMarked
package org.dyngal.simulation.internal.adaptive.stages;

import org.jspecify.annotations.NullMarked;
