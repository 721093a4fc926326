package org.dyngal.equation;

/**
 * An {@link Equation} or a {@link ConservationLaw}. Both solvers take either. Only dyngal
 * implements this interface.
 */
public interface EquationOrLaw {}
