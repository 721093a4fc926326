/** Saved runs and checkpoints. */
@NullMarked
package org.dyngal.simulation.internal.saved;

import org.jspecify.annotations.NullMarked;
