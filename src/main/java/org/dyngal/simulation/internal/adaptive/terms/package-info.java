/** The terms of the Galerkin step on the leaves, and what each adds to the ledger. */
@NullMarked
package org.dyngal.simulation.internal.adaptive.terms;

import org.jspecify.annotations.NullMarked;
