package org.dyngal.internal.algebra;

/** A term that is no flux, diffusion or source. Its message goes on from the term's name. */
public final class UnsuitableTermException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whether its value at a point depends on the whole domain. */
  public final boolean isGlobal;

  UnsuitableTermException(String reason, boolean isGlobal) {
    super(reason);
    this.isGlobal = isGlobal;
  }

  UnsuitableTermException(String reason) {
    this(reason, false);
  }
}
