/**
 * How projectors act on the state of a run.
 *
 * <p>A projector is a {@code FilterFactory} and its {@code Filter}; {@code CvsFilter} is the
 * shortest model. {@code WaveletSpace} goes from the state to a pyramid of coefficients and back,
 * and records the losses. A {@code ThresholdRule} moves the {@code ThresholdCounts} to its
 * threshold, and a {@code SafetyZone} widens the set that they give.
 *
 * <p>A filter holds one array the size of the field for each component, and under one byte a point
 * for its sets. In 2D, finite filters hold 2⅓ such arrays and Kingslets 6⅓.
 */
@NullMarked
package org.dyngal.projector.internal;

import org.jspecify.annotations.NullMarked;
