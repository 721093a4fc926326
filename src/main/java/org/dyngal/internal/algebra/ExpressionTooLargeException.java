package org.dyngal.internal.algebra;

/** An expression that has grown beyond any sensible equation, as nested definitions can make it. */
public final class ExpressionTooLargeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public ExpressionTooLargeException(String reason) {
    super("This is too large to evaluate: " + reason + ". Simplify it.");
  }
}
