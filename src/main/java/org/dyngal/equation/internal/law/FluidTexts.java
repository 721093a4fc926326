package org.dyngal.equation.internal.law;

import java.util.Map;
import java.util.TreeMap;

/** Shallow water and gas in the equation language. */
final class FluidTexts {
  private FluidTexts() {}

  static Map<String, String> primitivesOfWater(int dimension) {
    return dimension == 1 ? Map.of("u", "hu/h") : new TreeMap<>(Map.of("u", "hu/h", "v", "hv/h"));
  }

  static Map<String, String> conservedOfWater(int dimension) {
    return dimension == 1 ? Map.of("hu", "h*u") : Map.of("hu", "h*u", "hv", "h*v");
  }

  static String water(int dimension, double gravity) {
    String line = "dt(h) = -dx(hu); dt(hu) = -dx(hu*u + %1$s*h^2/2)";
    String plane =
        "; dt(h) = -dy(hv); dt(hu) = -dy(hu*v); dt(hv) = -dx(hu*v) - dy(hv*v + %1$s*h^2/2)";
    return (line + (dimension == 1 ? "" : plane)).formatted(gravity);
  }

  static String entropyOfWater(int dimension, double gravity) {
    return "(hu^2%s)/h/2 + %s*h^2/2".formatted(dimension == 1 ? "" : " + hv^2", gravity);
  }

  static String entropyOfGas(double gamma) {
    return "-rho*(log(p) - %s*log(rho))/%s".formatted(gamma, gamma - 1);
  }

  static Map<String, String> primitivesOfGas(int dimension, double gamma) {
    String pressure = (gamma - 1) + "*(E - (mx^2" + (dimension == 1 ? "" : " + my^2") + ")/rho/2)";
    return new TreeMap<>(
        dimension == 1
            ? Map.of("u", "mx/rho", "p", pressure)
            : Map.of("u", "mx/rho", "v", "my/rho", "p", pressure));
  }

  static Map<String, String> conservedOfGas(int dimension, double gamma) {
    String energy = "p/" + (gamma - 1) + " + rho*(u^2" + (dimension == 1 ? "" : " + v^2") + ")/2";
    return dimension == 1
        ? Map.of("mx", "rho*u", "E", energy)
        : Map.of("mx", "rho*u", "my", "rho*v", "E", energy);
  }

  static String gas(int dimension) {
    return "dt(rho) = -dx(mx); dt(mx) = -dx(mx*u + p); dt(E) = -dx((E + p)*u)"
        + (dimension == 1
            ? ""
            : "; dt(rho) = -dy(my); dt(mx) = -dy(mx*v); dt(my) = -dx(mx*v) - dy(my*v + p); dt(E) = -dy((E + p)*v)");
  }
}
