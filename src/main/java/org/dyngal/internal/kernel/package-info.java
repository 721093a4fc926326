/** Formulas at a point, compiled to loops over arrays. */
@NullMarked
package org.dyngal.internal.kernel;

import org.jspecify.annotations.NullMarked;
