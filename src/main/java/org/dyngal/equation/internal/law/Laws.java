package org.dyngal.equation.internal.law;

import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dyngal.internal.setting.Setting;

/** The laws that take no further settings. */
public final class Laws {
  private record BuiltIn(String call, Setting setting) implements Law {
    @Override
    public Physics in(int dimension, Bounds bounds) {
      return switch (setting.kind()) {
        case "gas" -> new GasPhysics(dimension, setting.number("gamma"));
        case "shallow water" ->
            new ShallowWaterPhysics(dimension, setting.number("gravity"), bounds);
        default -> new BurgersPhysics(bounds);
      };
    }

    @Override
    public String toString() {
      return "ConservationLaw." + call;
    }
  }

  private record OwnScalar(List<DoubleUnaryOperator> fluxes) implements Law {
    @Override
    public Physics in(int dimension, Bounds bounds) {
      if (fluxes.size() > dimension) {
        throw new IllegalArgumentException(
            "This law has a flux along y, and the start is on a line. Give one flux, or start from (x, y) -> ….");
      }
      return new OwnScalarPhysics(
          fluxes.size() == dimension ? fluxes : Collections.nCopies(dimension, fluxes.get(0)),
          bounds);
    }

    @Override
    public Setting setting() {
      return Setting.of("scalar law").with("flux", Setting.OWN_CODE);
    }

    @Override
    public String toString() {
      return "ConservationLaw.scalar(<your flux>)";
    }
  }

  private Laws() {}

  public static Law burgers() {
    return new BuiltIn("burgers()", Setting.of("Burgers law"));
  }

  /** Takes one flux for all axes, or one for each. */
  public static Law scalar(List<DoubleUnaryOperator> fluxes) {
    return new OwnScalar(fluxes);
  }

  public static Law shallowWater(double gravity) {
    return new BuiltIn(
        "shallowWater(" + gravity + ")", Setting.of("shallow water").with("gravity", gravity));
  }

  public static Law gas(double gamma) {
    return new BuiltIn("gas(" + gamma + ")", Setting.of("gas").with("gamma", gamma));
  }
}
