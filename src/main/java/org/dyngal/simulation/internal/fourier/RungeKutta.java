package org.dyngal.simulation.internal.fourier;

import org.dyngal.internal.spectral.Block;
import org.dyngal.simulation.Stepper;

/**
 * A Runge-Kutta scheme with an integrating factor, as an update of one block after each stage.
 *
 * <p>It has two registers beside the state at the start of the step, which it leaves alone: {@code
 * next}, which ends each stage as the input of the following one, and {@code memory}.
 */
enum RungeKutta {
  /** With E the linear flow over half a step: u' = E²u + Δt (E²k₁ + 2E(k₂ + k₃) + k₄)/6. */
  CLASSICAL(new double[] {1 / 6.0, 1 / 3.0, 1 / 3.0, 1 / 6.0}, new int[] {0, -1, 0, -1}, 0.5) {
    @Override
    void update(int stage, double dt, Registers r) {
      switch (stage) {
        case 0 -> {
          r.memory.setScaled(dt / 6, r.slope);
          r.flow(0, r.memory, r.memory);
          r.next.setSum(r.start, dt / 2, r.slope);
          r.flow(0, r.next, r.next);
        }
        case 1 -> {
          r.memory.setSum(r.memory, dt / 3, r.slope);
          r.next.setSum(r.flow(0, r.start, r.next), dt / 2, r.slope);
        }
        case 2 -> {
          r.memory.setSum(r.memory, dt / 3, r.slope);
          r.flow(0, r.memory, r.memory);
          r.next.setSum(r.flow(0, r.start, r.next), dt, r.slope);
          r.flow(0, r.next, r.next);
        }
        default -> {
          // The increments are summed first, so that the state is rounded once a step.
          r.slope.setSum(r.memory, dt / 6, r.slope);
          r.next.setSum(r.flow(0, r.flow(0, r.start, r.next), r.next), 1, r.slope);
        }
      }
    }
  },

  /** Each stage adds Δt (γ k + ρ k_before), then follows the linear flow to the next stage. */
  LOW_STORAGE(new double[] {0.25, 0, 0.75}, new int[] {0, 1, 2}, 8 / 15.0, 2 / 15.0, 1 / 3.0) {
    @Override
    void update(int stage, double dt, Registers r) {
      switch (stage) {
        case 0 -> {
          r.next.setSum(r.start, dt * 8 / 15, r.slope);
          r.memory.setScaled(-dt * 17 / 60, r.flow(0, r.slope, r.slope));
        }
        case 1 -> {
          r.memory.setSum(r.memory, dt * 5 / 12, r.slope);
          r.next.setSum(r.next, 1, r.memory);
          r.memory.setScaled(-dt * 5 / 12, r.flow(1, r.slope, r.slope));
        }
        default -> {
          r.slope.setSum(r.memory, dt * 3 / 4, r.slope);
          r.next.setSum(r.next, 1, r.slope);
        }
      }
      r.flow(stage, r.next, r.next);
    }
  };

  /** Each stage's weight in the quadrature over a step. */
  @SuppressWarnings("ImmutableEnumChecker")
  final double[] weights;

  /** Which interval lies between each stage and the next, or −1 for none. */
  @SuppressWarnings("ImmutableEnumChecker")
  final int[] intervalAfter;

  /** The distinct intervals between stages, as shares of the step. */
  @SuppressWarnings("ImmutableEnumChecker")
  final double[] intervals;

  RungeKutta(double[] weights, int[] intervalAfter, double... intervals) {
    this.weights = weights;
    this.intervalAfter = intervalAfter;
    this.intervals = intervals;
  }

  /** {@link ExponentialStages} have the times and weights of the classical scheme. */
  static RungeKutta of(Stepper stepper) {
    return stepper == Stepper.RK3 ? LOW_STORAGE : CLASSICAL;
  }

  boolean isLast(int stage) {
    return stage == weights.length - 1;
  }

  /** The share of the step that has passed at a stage. */
  double node(int stage) {
    double node = 0;
    for (int earlier = 0; earlier < stage; earlier++) {
      node += intervalAfter[earlier] < 0 ? 0 : intervals[intervalAfter[earlier]];
    }
    return node;
  }

  /** The order of accuracy, which for both is the number of stages. */
  int order() {
    return weights.length;
  }

  /** Whether each stage adds to the last one's result, and not to the start of the step. */
  boolean buildsOnStages() {
    return this == LOW_STORAGE;
  }

  /** Takes in the slope of a stage, which it may spoil. */
  abstract void update(int stage, double dt, Registers registers);

  /** One thread's view of the block at hand. */
  static final class Registers {
    Block start;
    Block slope;
    Block next;
    Block memory;
    int block;

    private final LinearFlow linear;

    Registers(LinearFlow linear, Block any) {
      this.linear = linear;
      start = any;
      slope = any;
      next = any;
      memory = any;
    }

    /** {@code x} after an interval of the linear flow: in {@code into}, or x itself if none. */
    Block flow(int interval, Block x, Block into) {
      return linear.apply(interval, block, x, into);
    }
  }
}
