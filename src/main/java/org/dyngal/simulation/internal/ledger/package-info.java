/** The account of a run's energy, and the history that records it. */
@NullMarked
package org.dyngal.simulation.internal.ledger;

import org.jspecify.annotations.NullMarked;
