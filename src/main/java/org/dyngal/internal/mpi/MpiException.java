package org.dyngal.internal.mpi;

/** Why a process cannot join the others, and what to do, in one line. */
final class MpiException extends Exception {
  private static final long serialVersionUID = 1;

  MpiException(String message) {
    super(message);
  }
}
