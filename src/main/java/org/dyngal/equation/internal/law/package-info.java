/** Conservation laws: their fluxes, waves and admissible states. */
@NullMarked
package org.dyngal.equation.internal.law;

import org.jspecify.annotations.NullMarked;
