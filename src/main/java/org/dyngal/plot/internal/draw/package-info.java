/** Typesets labels and writes drawings as PNG, GIF, PDF, SVG and EPS. */
@NullMarked
package org.dyngal.plot.internal.draw;

import org.jspecify.annotations.NullMarked;
