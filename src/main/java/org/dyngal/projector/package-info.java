/** Projectors that change in time, and so dissipate. */
@NullMarked
package org.dyngal.projector;

import org.jspecify.annotations.NullMarked;
