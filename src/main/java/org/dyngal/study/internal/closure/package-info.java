/**
 * What a lambda depends on: the classes, variables and files in its reach.
 *
 * <p>It follows the lambda, the notebook's methods that it calls, and the whole of each of the
 * user's classes that these mention; the variables that they name, the static fields of those
 * classes, and all that these hold; and the build and static variables of each library class that
 * they call. It takes the size and date of each file that a value or a string names, and each
 * environment variable and system property so named. If the code reads files, it takes every file
 * under a folder so named, and for a name such as {@code "data/u" + n}, every file that begins so.
 *
 * <p>The rest of the statement or of the program's class in which the lambda is written does not
 * count, unless the lambda uses an object of that class.
 */
@NullMarked
package org.dyngal.study.internal.closure;

import org.jspecify.annotations.NullMarked;
