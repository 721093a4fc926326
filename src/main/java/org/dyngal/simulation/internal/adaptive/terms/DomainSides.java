package org.dyngal.simulation.internal.adaptive.terms;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dyngal.equation.Boundary;
import org.dyngal.equation.internal.law.AddedTerms;
import org.dyngal.equation.internal.law.Bounds;
import org.dyngal.equation.internal.law.Diffusion;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.law.OwnSystem;
import org.dyngal.equation.internal.law.Physics;
import org.dyngal.equation.internal.law.StateRows;
import org.dyngal.equation.internal.written.PointExpression;
import org.dyngal.equation.internal.written.Prescription;
import org.dyngal.internal.algebra.ChainRule;
import org.dyngal.internal.algebra.Sum;
import org.dyngal.simulation.internal.adaptive.mesh.Domain;
import org.dyngal.simulation.internal.adaptive.mesh.GivenSide;
import org.jspecify.annotations.Nullable;

/** What holds on each side of a domain, for a law. Threads may share it. */
public final class DomainSides {
  /** So many places and times of a side are sampled for the size of its values. */
  private static final int SAMPLES = 64;

  /**
   * Given conditions, ready for use.
   *
   * @param where is not zero where they hold; none for the whole side
   * @param conditions their number, without a zero slope of a field that does not diffuse
   */
  public record Part(
      GivenSide text, @Nullable PointExpression where, Prescription prescription, int conditions) {}

  private final Domain domain;
  private final Physics physics;
  private final IntPredicate diffuses;
  public final List<Part> parts;

  /** Refuses conditions that the law cannot take. */
  public DomainSides(Law law, Physics physics, Domain domain) {
    this.domain = domain;
    this.physics = physics;
    Diffusion diffusion = law.terms(domain.dimension()).diffusion();
    diffuses = field -> diffusion != null && diffusion.actsOn(field);
    parts = domain.given().stream().map(text -> part(law, text)).toList();
  }

  private Part part(Law law, GivenSide text) {
    Prescription prescription =
        new Prescription(law, physics, domain.dimension(), text.conditions());
    prescription.requireNormal(text.side() / 2, diffuses);
    int fields = physics.conserved().size();
    PointExpression where =
        text.part().isEmpty() ? null : PointExpression.of(law, domain.dimension(), text.part());
    if (where != null && (where.sum().dependsOnFields() || !isComparison(where.sum()))) {
      throw new IllegalArgumentException(
          "A part of a side is a comparison of x, y and t, such as x < 0.5, and "
              + text.part()
              + " is not.");
    }
    long slopes = IntStream.range(0, fields).filter(diffuses.and(prescription::givesSlope)).count();
    return new Part(text, where, prescription, prescription.values() + (int) slopes);
  }

  private static boolean isComparison(Sum sum) {
    return sum.isNumber() || ChainRule.jumpsWith(sum, variable -> true);
  }

  /** Refuses a wall that the law has no mirror image for. */
  public void requireWalls() {
    for (int axis = 0; axis < domain.dimension(); axis++) {
      if (domain.hasWall(axis) && !physics.hasWalls(axis)) {
        throw new IllegalArgumentException(
            "A wall must know which field it reverses. "
                + (physics instanceof OwnSystem
                    ? "Add reflecting(name) to your system, with the velocity or momentum along each axis."
                    : "The equation does not tell, so give that field the value 0, as in boundary(\"left\", \"u = 0\")."));
      }
    }
  }

  /**
   * The range of the first field with what the sides let in, and how far a scalar is held to it.
   */
  public Bounds bounds(double least, double most, AddedTerms terms, boolean limited) {
    var range =
        DoubleStream.concat(DoubleStream.of(least, most), firstFieldOnSides()).summaryStatistics();
    boolean holds = limited && parts.stream().allMatch(part -> part.prescription().isConstant());
    // At a wall a scalar may pile up.
    boolean piles =
        IntStream.range(0, domain.dimension())
            .anyMatch(axis -> domain.hasWall(axis) && physics.movesAlong(axis));
    return new Bounds(
        range.getMin(),
        range.getMax(),
        holds && terms.keepsRange() && !piles,
        holds && terms.keepsSign() && range.getMin() >= 0);
  }

  private DoubleStream firstFieldOnSides() {
    int fields = physics.conserved().size();
    DoubleStream.Builder values = DoubleStream.builder();
    for (Part part : parts) {
      for (int sample = 0; sample < SAMPLES; sample++) {
        double[] point = new double[fields + StateRows.PLACES];
        for (int axis = 0; axis < domain.dimension(); axis++) {
          point[fields + axis] = domain.from(axis) + (sample + 0.5) / SAMPLES * domain.length(axis);
        }
        point[fields + part.text().side() / 2] = domain.limits().get(part.text().side());
        point[fields + 2] = sample * 0.618 % 1;
        values.add(part.prescription().firstField(point));
      }
    }
    return values.build().filter(Double::isFinite);
  }

  /** All that a user typed for a side, as functions of the place and the time. */
  public List<Sum> data(int side) {
    return parts.stream()
        .filter(part -> part.text().side() == side)
        .flatMap(
            part ->
                Stream.concat(
                    part.prescription().data().stream(),
                    Stream.ofNullable(part.where()).map(PointExpression::sum)))
        .toList();
  }

  public boolean namesTime() {
    return IntStream.range(0, domain.sides().size()).anyMatch(this::namesTime);
  }

  public boolean namesTime(int side) {
    return data(side).stream().anyMatch(Sum::dependsOnTime);
  }

  /** The number of the part that holds at a point of a side, or −1. */
  public int partAt(int side, double[] point) {
    for (int i = parts.size() - 1; i >= 0; i--) {
      PointExpression where = parts.get(i).where();
      if (parts.get(i).text().side() == side
          && (where == null || where.kernel().at(point)[0] != 0)) {
        return i;
      }
    }
    return -1;
  }

  /** The conditions for one thread. */
  public final class Conditions {
    private final List<GivenCondition> given =
        parts.stream().map(part -> new GivenCondition(part, physics, diffuses)).toList();

    /** A periodic side has no faces, and never uses its own. */
    private final List<BoundaryCondition> usual =
        IntStream.range(0, domain.sides().size()).mapToObj(DomainSides.this::usual).toList();

    /** Room for a point, with its slopes. */
    public final double[] point =
        new double[(1 + domain.dimension()) * physics.conserved().size() + StateRows.PLACES];

    /** The one that holds on a side at the place and time of the {@link #point}. */
    public BoundaryCondition at(int side) {
      int part = partAt(side, point);
      return part < 0 ? usual.get(side) : given.get(part);
    }
  }

  private BoundaryCondition usual(int side) {
    return domain.kind(side) == Boundary.WALL || !physics.movesAlong(side / 2)
        ? new WallCondition(physics.mirrored(side / 2))
        : new OutflowCondition(physics, side);
  }
}
