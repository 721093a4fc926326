/** Display, progress and result files in a notebook; no other package knows the IJava kernel. */
@NullMarked
package org.dyngal.notebook;

import org.jspecify.annotations.NullMarked;
