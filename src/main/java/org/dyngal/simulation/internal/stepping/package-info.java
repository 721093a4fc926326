/** How long each step is: the clock, the control of the error, and the ways to stop. */
@NullMarked
package org.dyngal.simulation.internal.stepping;

import org.jspecify.annotations.NullMarked;
