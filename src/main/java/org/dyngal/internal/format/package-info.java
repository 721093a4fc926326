/** File formats, read into and written from plain arrays and tables. */
@NullMarked
package org.dyngal.internal.format;

import org.jspecify.annotations.NullMarked;
