/** Initial data, and their projection on a tree. */
@NullMarked
package org.dyngal.simulation.internal.adaptive.start;

import org.jspecify.annotations.NullMarked;
