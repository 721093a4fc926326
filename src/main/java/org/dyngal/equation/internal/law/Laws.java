package org.dyngal.equation.internal.law;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.dyngal.equation.internal.Degree;
import org.dyngal.equation.internal.SymbolicSystem;
import org.dyngal.internal.algebra.Algebra;
import org.dyngal.internal.algebra.Operator;
import org.dyngal.internal.algebra.PointFunction;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.internal.language.Parser;
import org.dyngal.internal.language.Scope;
import org.dyngal.internal.language.Tensor;
import org.dyngal.internal.setting.Setting;

/** The laws that take no further settings. */
public final class Laws {
  private static final String ENTROPY_OF_SCALAR = "u^2/2";

  private record BuiltIn(String call, Setting setting) implements Law {
    @Override
    public Physics in(int dimension, Bounds bounds) {
      return switch (setting.kind()) {
        case "gas" -> new GasPhysics(dimension, setting.number("gamma"), List.of());
        case "shallow water" ->
            new ShallowWaterPhysics(dimension, setting.number("gravity"), bounds, List.of());
        default -> new BurgersPhysics(bounds, "u");
      };
    }

    @Override
    public SymbolicSystem inSymbols(int dimension) {
      SymbolicSystem still = SymbolicSystem.still(dimension, fieldNames(dimension));
      Scope scope = still.scope();
      primitives(dimension).forEach((name, text) -> scope.define(name, scope.evaluate(text)));
      String text =
          switch (setting.kind()) {
            case "gas" -> FluidTexts.gas(dimension);
            case "shallow water" -> FluidTexts.water(dimension, setting.number("gravity"));
            default -> "dt(u) = -dx(u^2/2)" + (dimension == 1 ? "" : " - dy(u^2/2)");
          };
      return still.plus(Parser.statements(text));
    }

    @Override
    public Map<String, String> primitives(int dimension) {
      return switch (setting.kind()) {
        case "gas" -> FluidTexts.primitivesOfGas(dimension, setting.number("gamma"));
        case "shallow water" -> FluidTexts.primitivesOfWater(dimension);
        default -> Map.of();
      };
    }

    @Override
    public Map<String, String> fromPrimitives(int dimension) {
      return switch (setting.kind()) {
        case "gas" -> FluidTexts.conservedOfGas(dimension, setting.number("gamma"));
        case "shallow water" -> FluidTexts.conservedOfWater(dimension);
        default -> Map.of();
      };
    }

    @Override
    public String entropyText(int dimension) {
      return switch (setting.kind()) {
        case "gas" -> FluidTexts.entropyOfGas(setting.number("gamma"));
        case "shallow water" -> FluidTexts.entropyOfWater(dimension, setting.number("gravity"));
        default -> ENTROPY_OF_SCALAR;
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
    public SymbolicSystem inSymbols(int dimension) {
      SymbolicSystem system = SymbolicSystem.still(dimension, fieldNames(dimension));
      Algebra algebra = system.algebra();
      for (int axis = 0; axis < dimension; axis++) {
        DoubleUnaryOperator f = fluxes.get(axis % fluxes.size());
        Sum flux = algebra.call(PointFunction.of(f, Degree.of(f)), system.fields().get(0).get(0));
        system =
            system.plus(0, Tensor.scalar(algebra.apply(Operator.derivative(axis), flux.times(-1))));
      }
      return system;
    }

    @Override
    public boolean livesIn(int dimension) {
      return dimension >= fluxes.size();
    }

    @Override
    public String entropyText(int dimension) {
      return ENTROPY_OF_SCALAR;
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
