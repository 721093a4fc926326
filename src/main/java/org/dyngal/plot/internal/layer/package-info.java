/** The things a panel can show, and the scales that place them. */
@NullMarked
package org.dyngal.plot.internal.layer;

import org.jspecify.annotations.NullMarked;
