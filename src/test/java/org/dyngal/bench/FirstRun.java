package org.dyngal.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import org.dyngal.equation.Burgers;
import org.dyngal.field.Field;
import org.dyngal.field.Grid;
import org.dyngal.notebook.Reading;
import org.dyngal.projector.Cvs;
import org.dyngal.simulation.Simulation;
import org.dyngal.wavelet.Wavelet;

/**
 * Prints the milliseconds of a small filtered run in a new JVM, and their median once it is warm.
 */
final class FirstRun {
  static final String IN_NOTEBOOK = "after the kernel's warm-up";

  private FirstRun() {}

  /** Takes where it runs. */
  public static void main(String[] args) throws InterruptedException {
    if (args[0].equals(IN_NOTEBOOK)) {
      Reading.firstCell();
    }
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    long compiling = -compiler.getTotalCompilationTime();
    double[] millis = new double[31];
    for (int i = 0; i < millis.length; i++) {
      long start = System.nanoTime();
      Field u0 = Field.of(Grid.line(2048), x -> Math.sin(2 * Math.PI * x));
      Simulation.of(Burgers.inviscid(), u0).projector(Cvs.of(Wavelet.kingslets())).runUntil(0.3);
      millis[i] = (System.nanoTime() - start) / 1e6;
      compiling += i == 0 ? compiler.getTotalCompilationTime() : 0;
    }
    System.out.println("first " + millis[0] + " " + Timing.median(millis) + " " + compiling);
  }
}
