/** The multiwavelet Galerkin solver, which works on the leaves of a tree. */
@NullMarked
package org.dyngal.simulation.internal.adaptive;

import org.jspecify.annotations.NullMarked;
