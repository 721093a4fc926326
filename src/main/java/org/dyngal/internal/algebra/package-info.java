/** Expressions in fields, as sums of operators on products. They know no solver. */
@NullMarked
package org.dyngal.internal.algebra;

import org.jspecify.annotations.NullMarked;
