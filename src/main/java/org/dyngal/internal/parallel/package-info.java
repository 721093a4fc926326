/** What the machine offers: threads, vector lanes and memory. */
@NullMarked
package org.dyngal.internal.parallel;

import org.jspecify.annotations.NullMarked;
