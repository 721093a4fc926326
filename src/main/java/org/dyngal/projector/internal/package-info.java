/** How projectors act on the state of a run. */
@NullMarked
package org.dyngal.projector.internal;

import org.jspecify.annotations.NullMarked;
