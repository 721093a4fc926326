/** What measures the entropy on a tree, and the terms of its ledger. */
@NullMarked
package org.dyngal.simulation.internal.adaptive.entropy;

import org.jspecify.annotations.NullMarked;
