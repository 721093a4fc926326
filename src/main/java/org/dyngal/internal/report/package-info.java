/** Tells the user how a computation is going, without knowing where the words appear. */
@NullMarked
package org.dyngal.internal.report;

import org.jspecify.annotations.NullMarked;
