/** Expressions in fields, as sums of operators on products, and their evaluation by transforms. */
@NullMarked
package org.dyngal.internal.algebra;

import org.jspecify.annotations.NullMarked;
