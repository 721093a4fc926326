/** Tools for numerical studies: exact solutions, errors, convergence orders and sweeps. */
@NullMarked
package org.dyngal.study;

import org.jspecify.annotations.NullMarked;
