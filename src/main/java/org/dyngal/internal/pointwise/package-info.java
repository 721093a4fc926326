/** Evaluates products and functions on arrays of points, wherever those lie. */
@NullMarked
package org.dyngal.internal.pointwise;

import org.jspecify.annotations.NullMarked;
