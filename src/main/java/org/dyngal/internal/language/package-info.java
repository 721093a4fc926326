/** The equation language: from text to a syntax tree, and from that to expressions. */
@NullMarked
package org.dyngal.internal.language;

import org.jspecify.annotations.NullMarked;
