/** Tables of text, as people and spreadsheets write them. */
@NullMarked
package org.dyngal.internal.format.text;

import org.jspecify.annotations.NullMarked;
