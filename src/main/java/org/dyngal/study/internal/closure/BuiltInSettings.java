package org.dyngal.study.internal.closure;

import java.util.Optional;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Forcing;
import org.dyngal.equation.Symbol;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Threshold;
import org.dyngal.simulation.internal.saved.SettingText;
import org.dyngal.wavelet.Wavelet;

/** Built-in settings, which are wholly described by the expression that they print. */
final class BuiltInSettings {
  private BuiltInSettings() {}

  /** The expression that builds a value, unless it is no setting or holds the user's code. */
  static Optional<String> expression(Object value) {
    boolean setting =
        value instanceof Equation
            || value instanceof Forcing
            || value instanceof Projector
            || value instanceof Symbol
            || value instanceof Threshold
            || value instanceof Wavelet;
    return setting && Origins.isDyngal(value.getClass())
        ? Optional.of(value.toString()).filter(text -> !SettingText.isUsersOwn(text))
        : Optional.empty();
  }

  static Object evaluate(String expression) {
    return SettingText.evaluate(expression, Object.class);
  }
}
