/** Setting up a run, advancing it, and reading its energy ledger. */
@NullMarked
package org.dyngal.simulation;

import org.jspecify.annotations.NullMarked;
