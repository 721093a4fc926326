/** Legendre multiwavelets on a tree of cells, in one or two dimensions. */
@NullMarked
package org.dyngal.wavelet.internal.tree;

import org.jspecify.annotations.NullMarked;
