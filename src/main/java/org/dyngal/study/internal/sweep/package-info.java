/** How the cases of a sweep are scheduled, kept on disk and made into a table. */
@NullMarked
package org.dyngal.study.internal.sweep;

import org.jspecify.annotations.NullMarked;
