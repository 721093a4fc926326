/** The Runge–Kutta stages of a step on one tree, and its error. */
@NullMarked
package org.dyngal.simulation.internal.adaptive.stages;

import org.jspecify.annotations.NullMarked;
