/** What a lambda depends on: the classes, variables and files in its reach. */
@NullMarked
package org.dyngal.study.internal.closure;

import org.jspecify.annotations.NullMarked;
