/** The leaves of a tree, the faces between them, and the layout of their numbers. */
@NullMarked
package org.dyngal.simulation.internal.adaptive.mesh;

import org.jspecify.annotations.NullMarked;
