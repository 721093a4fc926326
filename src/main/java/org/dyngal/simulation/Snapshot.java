package org.dyngal.simulation;

import java.nio.file.Path;
import java.util.Map;
import org.dyngal.field.Field;
import org.dyngal.simulation.internal.Solution;
import tech.tablesaw.api.Table;

/** The solution at one time. Only dyngal implements this interface. */
public interface Snapshot {
  /** The time. */
  double time();

  /** The number of steps taken to get here. */
  long step();

  /** ½‖u‖² of the velocity of a built-in flow; for any other equation, summed over its fields. */
  double energy();

  /** ½‖ω‖², half the mean square of the vorticity of a 2D or 3D flow. */
  double enstrophy();

  /** Every field by its name, in the equation's order. */
  Map<String, Field> fields();

  /**
   * The first or only field: for the built-in flows u on a line, vorticity in 2D, velocity in 3D.
   * An adaptive run gives a {@link #sample} at its finest level, of at most 2¹⁸ points.
   */
  default Field field() {
    return Solution.forUser(Solution.of(this).field(0));
  }

  /** One field of a system. */
  default Field field(String name) {
    Solution solution = Solution.of(this);
    return Solution.forUser(solution.field(solution.indexOf(name)));
  }

  /**
   * The first or only field at any point, as in {@code value(0.25)} or {@code value(x, y)}. On the
   * edge between two adaptive cells it is the mean of both sides.
   */
  default double value(double... point) {
    return Solution.of(this).value(0, point);
  }

  /** One field of a system at any point. */
  default double value(String name, double... point) {
    Solution solution = Solution.of(this);
    return solution.value(solution.indexOf(name), point);
  }

  /**
   * The first or only field on so many points: one number for all axes, or one for each. A field's
   * coordinates start at 0, and a notice says so if an adaptive run's domain does not.
   */
  default Field sample(int... points) {
    return Solution.forUser(Solution.of(this).sample(0, points));
  }

  /** One field of a system on so many points. */
  default Field sample(String name, int... points) {
    Solution solution = Solution.of(this);
    return Solution.forUser(solution.sample(solution.indexOf(name), points));
  }

  /**
   * The mean over the domain of an expression such as {@code "p/rho"}. It may use what {@link
   * Simulation#recordMean} may.
   */
  default double mean(String expression) {
    return Solution.of(this).mean(expression, time());
  }

  /** The number of an adaptive run's cells, or of the points of a grid. */
  default int cells() {
    return Solution.of(this).cells();
  }

  /**
   * A row for each cell of an adaptive run: its {@code level}, its centre {@code x} and width
   * {@code dx}, in 2D also {@code y} and {@code dy}, and each field for its mean state.
   */
  default Table leaves() {
    return Solution.of(this).leaves();
  }

  /**
   * Writes an adaptive run's cells and polynomials for ParaView, as .vtu, or its {@link #leaves} as
   * .csv. A field on a grid goes as by {@link Field#write}.
   */
  default void write(Path file) {
    Solution.of(this).write(file);
  }

  /** {@link #write(Path)}, with the path as text, whole or in parts. */
  default void write(String file, String... more) {
    write(Path.of(file, more));
  }
}
