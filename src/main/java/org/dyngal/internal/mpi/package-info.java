/**
 * One program on several processes, through the system's MPI. A lone process is one rank, and loads
 * no MPI.
 */
@NullMarked
package org.dyngal.internal.mpi;

import org.jspecify.annotations.NullMarked;
