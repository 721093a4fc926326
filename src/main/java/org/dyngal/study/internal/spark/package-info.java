/** Sweeps on Apache Spark, whose classes are only ever loaded in other processes. */
@NullMarked
package org.dyngal.study.internal.spark;

import org.jspecify.annotations.NullMarked;
