/** Settings as data, by which they are saved, compared and sent. */
@NullMarked
package org.dyngal.internal.setting;

import org.jspecify.annotations.NullMarked;
