/** Hashes of values and of compiled libraries, by which kept results are recognised. */
@NullMarked
package org.dyngal.internal.hash;

import org.jspecify.annotations.NullMarked;
