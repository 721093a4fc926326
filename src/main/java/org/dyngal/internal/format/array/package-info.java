/** From the arrays that any file holds, and what it says of them, to a field's values on a grid. */
@NullMarked
package org.dyngal.internal.format.array;

import org.jspecify.annotations.NullMarked;
