/** Right-hand sides on blocks of Fourier modes. */
@NullMarked
package org.dyngal.equation.internal;

import org.jspecify.annotations.NullMarked;
