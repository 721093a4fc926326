/** Lays out panels, axes and legends on a page, around data painted by XChart. */
@NullMarked
package org.dyngal.plot.internal;

import org.jspecify.annotations.NullMarked;
