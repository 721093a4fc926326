package org.dyngal.equation.internal.law;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.internal.FieldParameter;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.equation.internal.written.ExtendedLaw;
import org.dyngal.field.internal.Meaning;
import org.dyngal.internal.setting.Setting;

/** A conservation law as the solver knows it. Its {@code toString()} is the call that made it. */
public interface Law extends ConservationLaw, Setting.Described {
  static Law of(ConservationLaw law) {
    if (!(law instanceof Law own)) {
      throw new IllegalArgumentException(
          law
              + " is not a law built by dyngal. Use ConservationLaw.scalar or system, which take your own flux as a lambda.");
    }
    return own;
  }

  /** Its arithmetic in one or two dimensions, or a refusal if it has none there. */
  Physics in(int dimension, Bounds bounds);

  /** The same where only names and conversions are needed. */
  default Physics in(int dimension) {
    return in(dimension, new Bounds(0, 0));
  }

  /** Whether it has a flux for each axis. */
  default boolean livesIn(int dimension) {
    return true;
  }

  /** Whether the law or a text that goes with it needs a second axis. */
  default boolean mentionsPlane(String text) {
    String words = "y|dy|ey|curl|cross" + (primitives(2).isEmpty() ? "" : "|v|hv|my");
    return !livesIn(1)
        || fieldParameters().stream().anyMatch(field -> field.grid().dimension() > 1)
        || Pattern.compile("(?<![\\p{L}\\d_])(" + words + ")(?![\\p{L}\\d_])")
            .matcher(this + " " + text)
            .find();
  }

  /** The whole law in symbols, with a scope of its own. */
  SymbolicSystem inSymbols(int dimension);

  /** The names of the fields that evolve. */
  default List<String> fieldNames(int dimension) {
    return in(dimension).conserved();
  }

  /** What it has beside its flux. */
  default AddedTerms terms(int dimension) {
    return AddedTerms.NONE;
  }

  /** The velocity and the pressure, if it has those, as expressions of the conserved fields. */
  default Map<String, String> primitives(int dimension) {
    return Map.of();
  }

  /** The other conserved fields as expressions of those and of the first. */
  default Map<String, String> fromPrimitives(int dimension) {
    return Map.of();
  }

  /** The fields that its texts know by name. */
  default List<FieldParameter> fieldParameters() {
    return List.of();
  }

  /** The same law with those on a domain that has these axes. */
  default Law placedOn(List<Meaning.Axis> axes) {
    return this;
  }

  /** Its entropy as an expression, or "" if it has none. */
  default String entropyText(int dimension) {
    return "";
  }

  /** Whether a user gave that text. */
  default boolean hasTypedEntropy() {
    return false;
  }

  @Override
  default ConservationLaw entropy(String expression) {
    return new ExtendedLaw(this).entropy(expression);
  }

  @Override
  default ConservationLaw plus(String terms, Map<String, ?> parameters) {
    return new ExtendedLaw(this).plus(terms, parameters);
  }

  @Override
  default ConservationLaw bed(String height, Map<String, ?> parameters) {
    return new ExtendedLaw(this).bed(height, parameters);
  }

  @Override
  default ConservationLaw keepingPositive(String... fields) {
    throw new IllegalStateException(
        "keepingPositive is for ConservationLaw.system. "
            + this
            + " keeps its own bounds: leave it out.");
  }

  @Override
  default ConservationLaw reflecting(String... fieldByAxis) {
    throw new IllegalStateException(
        "reflecting is for ConservationLaw.system. " + this + " knows its walls: leave it out.");
  }
}
