/** The one time loop, its Runge-Kutta schemes and its ledger. */
@NullMarked
package org.dyngal.simulation.internal;

import org.jspecify.annotations.NullMarked;
