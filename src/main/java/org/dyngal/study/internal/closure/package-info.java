/** What a lambda depends on: its code, the code it calls, and the variables they read. */
@NullMarked
package org.dyngal.study.internal.closure;

import org.jspecify.annotations.NullMarked;
