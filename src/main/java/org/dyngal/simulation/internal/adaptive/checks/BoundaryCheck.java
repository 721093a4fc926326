package org.dyngal.simulation.internal.adaptive.checks;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.internal.law.Diffusion;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.Waves;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.simulation.internal.adaptive.TreeSolution;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;
import org.dyngal.simulation.internal.adaptive.mesh.GivenSide;
import org.dyngal.simulation.internal.adaptive.mesh.ReferenceCell;
import org.dyngal.simulation.internal.adaptive.terms.DomainSides;
import org.dyngal.simulation.internal.adaptive.terms.LawOnMesh;
import org.dyngal.wavelet.internal.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * Counts the waves at each side on which values are given, or which those have opened. A side needs
 * a condition for each wave that enters, and can take one more for each field that diffuses.
 */
final class BoundaryCheck {
  /** A wave under this share of the fastest stands still, and may count either way. */
  private static final double STILL = 1e-3;

  /** A value is not met if it is off by this share of the field's scale. */
  private static final double UNMET = 0.02;

  /** A fault is told if it holds along this share of a part. */
  private static final double MOST_OF_PART = 0.45;

  private final LawOnMesh law;
  private final Domain domain;
  private final int diffusing;

  /** The sides and parts that have had their notice. */
  private final Set<String> told = new HashSet<>();

  /** How many waves enter at a point, and how many stand still. */
  private record Count(int entering, int still) {}

  BoundaryCheck(LawOnMesh law, Domain domain) {
    this.law = law;
    this.domain = domain;
    Diffusion diffusion = law.terms().diffusion();
    diffusing =
        diffusion == null
            ? 0
            : (int) IntStream.range(0, diffusion.rows.fields()).filter(diffusion::actsOn).count();
  }

  /** Takes whether the solution has had the time to meet the values. */
  void review(TreeSolution solution, double time, double[] scales, boolean hasSettled) {
    NumericalWaves numerical = new NumericalWaves(solution);
    Tree tree = solution.tree();
    for (int side = 0; side < domain.sides().size(); side++) {
      // By part, its length, and the length along which each fault holds.
      Map<String, Double> lengths = new LinkedHashMap<>();
      Map<List<String>, Double> faults = new LinkedHashMap<>();
      double[] place = new double[solution.dimension()];
      place[side / 2] = ReferenceCell.outward(side);
      for (int leaf = 0; !domain.isPeriodic(side / 2) && leaf < solution.cells(); leaf++) {
        if (tree.neighbour(tree.nodeOf(leaf), side) == Tree.NONE) {
          double[] point =
              NumericalWaves.point(solution, leaf, place, solution.state(leaf, place), time);
          int number = law.sides().partAt(side, point);
          DomainSides.Part part = number < 0 ? null : law.sides().parts.get(number);
          String name = String.valueOf(part == null ? new GivenSide(side, "", "") : part.text());
          if (!told.contains(name)
              && (part != null || domain.sides().get(side) == Boundary.PERIODIC)) {
            double length = Math.scalb(1.0, -solution.level(leaf));
            lengths.merge(name, length, Double::sum);
            faults.merge(
                List.of(name, fault(part, side, point, numerical, hasSettled ? scales : null)),
                length,
                Double::sum);
          }
        }
      }
      faults.forEach(
          (key, length) -> {
            if (!key.get(1).isEmpty()
                && length > MOST_OF_PART * lengths.getOrDefault(key.get(0), 0.0)
                && told.add(key.get(0))) {
              Notices.tell(
                  "At t = "
                      + Numbers.significant(time, 3)
                      + ", "
                      + key.get(0)
                      + " has "
                      + key.get(1));
            }
          });
    }
  }

  private String fault(
      DomainSides.@Nullable Part part,
      int side,
      double[] inside,
      NumericalWaves numerical,
      double @Nullable [] scales) {
    double[] onSide = inside.clone();
    if (part != null) {
      part.prescription().impose(onSide);
    }
    int given = part == null ? 0 : part.conditions();
    Count waves = count(side, onSide, numerical);
    int least = law.physics().movesAlong(side / 2) ? waves.entering() : diffusing;
    if (given < least) {
      return "too few conditions: "
          + given
          + " where it needs "
          + least
          + ", one for each "
          + (waves.entering() > 0 ? "wave that enters" : "field that diffuses")
          + ". What is missing is taken from just inside, as at Boundary.OUTFLOW. Give it with boundary(\""
          + GivenSide.NAMES.get(side)
          + "\", …).";
    }
    int most = diffusing + waves.entering() + waves.still();
    // A whole state may stand for the flow outside, as long as the flow inside agrees with it.
    if (given > most && given < law.physics().given().size()) {
      return tooMany(given, most);
    }
    int taken = diffusing + count(side, inside, numerical).entering();
    boolean isUnmet =
        scales != null
            && IntStream.range(0, scales.length)
                .anyMatch(f -> Math.abs(onSide[f] - inside[f]) > UNMET * scales[f]);
    return given > taken && isUnmet ? tooMany(given, taken) : "";
  }

  private static String tooMany(int given, int most) {
    return "too many conditions: "
        + given
        + " where it can take "
        + most
        + ", one for each wave that enters. The waves that leave decide the rest, so the solution will not meet them all. Give fewer.";
  }

  private Count count(int side, double[] point, NumericalWaves numerical) {
    Physics physics = law.physics();
    double[] speeds;
    if (physics.isUnproven()) {
      speeds = numerical.speeds(side / 2, point).stream().mapToDouble(Complex::getReal).toArray();
    } else {
      Waves waves = new Waves(physics.conserved().size());
      physics.waves(side / 2, point, waves);
      speeds = waves.speeds;
    }
    double least = STILL * DoubleStream.of(speeds).map(Math::abs).max().orElse(0);
    int entering =
        (int)
            DoubleStream.of(speeds)
                .filter(speed -> -ReferenceCell.outward(side) * speed > least)
                .count();
    int leaving =
        (int)
            DoubleStream.of(speeds)
                .filter(speed -> ReferenceCell.outward(side) * speed > least)
                .count();
    return new Count(entering, physics.given().size() - entering - leaving);
  }
}
