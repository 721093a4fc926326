package org.dyngal.equation.internal.law;

import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.dyngal.internal.setting.Setting;

/** The laws that take no further settings. */
public final class Laws {
  private record Plain(String call, Setting setting, BiFunction<Integer, Bounds, Physics> physics)
      implements Law {
    @Override
    public Physics in(int dimension, Bounds bounds) {
      return physics.apply(dimension, bounds);
    }

    @Override
    public String toString() {
      return "ConservationLaw." + call;
    }
  }

  private Laws() {}

  public static Law burgers() {
    return new Plain(
        "burgers()", Setting.of("Burgers law"), (dimension, bounds) -> new BurgersPhysics(bounds));
  }

  /** Takes one flux for all axes, or one for each. */
  public static Law scalar(List<DoubleUnaryOperator> fluxes) {
    return new Plain(
        "scalar(<your flux>)",
        Setting.of("scalar law").with("flux", Setting.OWN_CODE),
        (dimension, bounds) -> {
          if (fluxes.size() > dimension) {
            throw new IllegalArgumentException(
                "This law has a flux along y, and the start is on a line. Give one flux, or start from (x, y) -> ….");
          }
          return new OwnScalarPhysics(
              fluxes.size() == dimension ? fluxes : Collections.nCopies(dimension, fluxes.get(0)),
              bounds);
        });
  }

  public static Law shallowWater(double gravity) {
    return new Plain(
        "shallowWater(" + gravity + ")",
        Setting.of("shallow water").with("gravity", gravity),
        (dimension, bounds) -> new ShallowWaterPhysics(dimension, gravity, bounds));
  }

  public static Law gas(double gamma) {
    return new Plain(
        "gas(" + gamma + ")",
        Setting.of("gas").with("gamma", gamma),
        (dimension, bounds) -> new GasPhysics(dimension, gamma));
  }
}
