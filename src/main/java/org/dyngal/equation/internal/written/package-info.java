/** Equations, added terms, starts and boundary values that were typed, as the tree takes them. */
@NullMarked
package org.dyngal.equation.internal.written;

import org.jspecify.annotations.NullMarked;
