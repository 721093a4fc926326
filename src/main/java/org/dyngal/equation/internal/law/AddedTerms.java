package org.dyngal.equation.internal.law;

import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a law has beside a flux of its fields alone.
 *
 * @param bed its height at (x, y)
 * @param given the functions of place and time in its terms
 * @param namesTime whether any term depends on the time itself
 * @param keepsRange whether a scalar stays between its least and largest value
 * @param keepsSign whether a scalar that is nowhere negative stays so
 */
public record AddedTerms(
    @Nullable Source source,
    @Nullable Diffusion diffusion,
    @Nullable DoubleBinaryOperator bed,
    GivenFunctions given,
    boolean namesTime,
    boolean keepsRange,
    boolean keepsSign) {
  public static final AddedTerms NONE =
      new AddedTerms(null, null, null, GivenFunctions.NONE, false, true, false);
}
