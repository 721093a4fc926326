package org.dyngal.study.internal.exact;

import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.ScalarPhysics;
import org.dyngal.equation.internal.written.ExtendedLaw;
import org.dyngal.internal.setting.Setting;

/** The solution from one jump, which depends on x/t alone. States are a law's given fields. */
public interface RiemannFan {
  double[] at(double speed);

  /** The fan of a scalar law, shallow water or a gas. */
  static RiemannFan of(Law given, double[] left, double[] right) {
    Law law = ExtendedLaw.withUsualEntropy(given);
    Setting data = law.setting();
    Physics physics = law.in(1);
    if (physics instanceof ScalarPhysics && !(law instanceof ExtendedLaw)) {
      return new ScalarFan(
          u -> {
            double[][] flux = {{0}};
            physics.flux(0, new double[][] {{u}}, flux, 1);
            return flux[0][0];
          },
          left[0],
          right[0]);
    }
    return switch (data.kind()) {
      case "gas" -> FluidFan.gas(data.number("gamma"), left, right);
      case "shallow water" -> FluidFan.shallowWater(data.number("gravity"), left, right);
      default ->
          throw new IllegalArgumentException(
              "Exact solutions are known for scalar laws, shallow water and gas. For "
                  + law
                  + ", compare with a run at a finer level.");
    };
  }
}
