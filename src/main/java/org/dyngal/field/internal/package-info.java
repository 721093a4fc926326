/** How fields are stored, and access to that storage without copies. */
@NullMarked
package org.dyngal.field.internal;

import org.jspecify.annotations.NullMarked;
