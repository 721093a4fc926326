package org.dyngal.simulation;

import java.util.List;
import org.dyngal.field.Field;
import org.dyngal.projector.Cvs;
import org.dyngal.wavelet.Wavelet;

/** The program that {@link OtherJvmTest} starts under different JVM options. */
final class Probe {
  private Probe() {}

  public static void main(String[] args) {
    System.out.println(results());
  }

  /** A filtered run in each dimension, each through the engine's tiles and the wavelet kernels. */
  private static List<Simulation> cases() {
    return List.of(
        Starts.sine(1024).projector(Cvs.of(Wavelet.kingslets())),
        Starts.simulation(2, 64).projector(Cvs.of(Wavelet.kingslets())),
        Simulation.of(Starts.inviscid(3).viscosity(0.01), Starts.field(3, 32))
            .projector(Cvs.of(Wavelet.coiflet(12)))
            .threads(2));
  }

  /** For each case, a weighted mean of the values after two steps, and the energy. */
  static List<Double> results() {
    return cases().stream()
        .map(simulation -> simulation.timeStep(1e-3).runUntil(2e-3))
        .flatMap(run -> List.of(fingerprint(run.field()), run.energy()).stream())
        .toList();
  }

  private static double fingerprint(Field field) {
    double[] values = field.values();
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * Math.sin((double) i * i);
    }
    return sum / Math.sqrt(values.length);
  }
}
