/**
 * What an adaptive run tells its user of a doubtful law, boundary or resolution. It changes no
 * result.
 */
@NullMarked
package org.dyngal.simulation.internal.adaptive.checks;

import org.jspecify.annotations.NullMarked;
