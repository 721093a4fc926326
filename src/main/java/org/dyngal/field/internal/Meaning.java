package org.dyngal.field.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;

/**
 * What is known of a field beyond its values, and goes with it through arithmetic.
 *
 * @param axes where a sample of an adaptive run lies; empty for a field on its own periodic grid
 * @param isVorticity whether a vector in 3D is a vorticity, where it would be read as a velocity
 */
public record Meaning(List<Axis> axes, boolean isVorticity) {
  public static final Meaning PLAIN = new Meaning(List.of(), false);
  public static final Meaning VORTICITY = new Meaning(List.of(), true);

  /** One axis of a domain, with the coordinate of the first point. */
  public record Axis(double origin, boolean periodic) {
    static final Axis USUAL = new Axis(0, true);
  }

  public static Meaning onDomain(List<Axis> axes) {
    return axes.stream().allMatch(Axis.USUAL::equals) ? PLAIN : new Meaning(axes, false);
  }

  public Axis axis(int axis) {
    return axes.isEmpty() ? Axis.USUAL : axes.get(axis);
  }

  public boolean isPeriodic() {
    return axes.stream().allMatch(Axis::periodic);
  }

  /** That of a field which is computed from this one, and is another quantity. */
  public Meaning domainOnly() {
    return onDomain(axes);
  }

  /** That of a sum with another field. */
  public Meaning plus(Meaning other) {
    return new Meaning(axes.isEmpty() ? other.axes : axes, isVorticity && other.isVorticity);
  }

  /** That of a cut across an axis. */
  public Meaning without(int axis) {
    return onDomain(
        IntStream.range(0, axes.size()).filter(a -> a != axis).mapToObj(axes::get).toList());
  }

  /** Gives a notice if the field has no Fourier series, which is about to be taken. */
  public void tellIfNotPeriodic() {
    if (!isPeriodic()) {
      Notices.onceForCaller(
          "series of a bounded field",
          "This field comes from a run between walls or open sides, and here it is taken as periodic, with a jump where the sides meet."
              + " Its derivative, laplacian and interpolate know of the sides. For other points, ask the run for sample(n) or value(x).");
    }
  }

  /** Gives a notice if the field's coordinates are not those of its domain. */
  public void tellIfShifted() {
    if (axes.stream().anyMatch(axis -> axis.origin() != 0)) {
      String corner =
          axes.stream().map(axis -> Numbers.brief(axis.origin())).collect(Collectors.joining(", "));
      Notices.onceForCaller(
          "origin " + corner,
          "This run's domain starts at "
              + (axes.size() > 1 ? "(" + corner + ")" : corner)
              + ", and a field's coordinates count from there: its grid, interpolate and files start at 0. Plots, and the run's value and leaves, have the true places.");
    }
  }
}
