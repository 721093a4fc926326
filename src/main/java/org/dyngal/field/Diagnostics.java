package org.dyngal.field;

import java.util.Arrays;
import java.util.List;
import org.dyngal.field.internal.Checks;
import org.dyngal.field.internal.Distribution;
import org.dyngal.field.internal.FieldAccess;
import org.dyngal.field.internal.Kinematics;
import org.dyngal.field.internal.Meaning;
import org.dyngal.field.internal.Pressure;
import org.dyngal.field.internal.ShellSums;
import org.dyngal.field.internal.Shells;
import org.dyngal.field.internal.StructureFunction;
import org.dyngal.field.internal.Sums;
import org.dyngal.field.internal.Transfer;
import org.dyngal.internal.report.Notices;
import org.dyngal.internal.report.Numbers;
import org.dyngal.internal.spectral.Spectrum;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * What can be measured of a flow at one instant, as in {@code
 * Diagnostics.of(run.field()).taylorReynolds(nu)}.
 *
 * <p>Norms are means over the domain. In tables, k counts waves along the longest side and names
 * the shell of modes whose modulus rounds to it; lengths, times and rates are in the domain's
 * units. The static methods describe the values of any field, flow or not, except {@link
 * #meanSpectra}.
 */
public final class Diagnostics {
  /** For each dimension, ‖ω‖² over ‖∂u/∂x‖² in isotropic flow. */
  private static final double[] ISOTROPY = {1, 8, 15};

  /** For each dimension, the integral scale times the wavenumber of a flow in one shell. */
  private static final double[] CORRELATION = {Math.PI / 2, 2, 3 * Math.PI / 4};

  /** The share of a mean square that round-off can put in the mean. */
  private static final double ROUND_OFF = 1e-28;

  /** A smaller share changes no digit that is shown, and gets no notice. */
  private static final double NEGLIGIBLE = 1e-9;

  private final Field field;
  private final int dimension;
  private final Spectrum modes;
  private final ShellSums sums;

  private Diagnostics(Field field) {
    this.field = field;
    dimension = field.grid().dimension();
    modes = FieldAccess.spectrum(field);
    sums = new ShellSums(modes);
  }

  /**
   * Reads a field as a run does: u on a line, the vorticity in 2D, the velocity in 3D. A vector
   * field in 2D is a velocity too. A 3D {@link #vorticity} is known for what it is, and so are its
   * coherent and incoherent parts: they stand for the flow that has that vorticity.
   *
   * <p>No periodic flow has a mean vorticity, so a mean is left out, with a notice. A velocity with
   * a divergence is taken as it is, with a notice too.
   */
  public static Diagnostics of(Field field) {
    if (field.grid().dimension() == 3 && field.components() != 3) {
      throw new IllegalArgumentException(
          "A flow on a cube or a box is given by its velocity, not by a "
              + field
              + ". Pass run.field(), or build one with Field.vector(u, v, w).");
    }
    if (field.components() > field.grid().dimension()) {
      throw new IllegalArgumentException(
          "A slice of a velocity is not a flow of its own. Measure the whole field, or one"
              + " component(c) with the static methods of Diagnostics.");
    }
    if (FieldAccess.meaning(field).isVorticity()) {
      return new Diagnostics(FieldAccess.wrap(Kinematics.biotSavart(FieldAccess.spectrum(field))));
    }
    Diagnostics flow = new Diagnostics(field);
    flow.tellWhatNoFlowHas();
    return flow;
  }

  /** The standard deviation σ of a field's values; the components of a vector are pooled. */
  public static double standardDeviation(Field field) {
    return new Distribution(field).deviation();
  }

  /** The third central moment of a field's values over σ³; 0 for Gaussian noise. */
  public static double skewness(Field field) {
    return new Distribution(field).standardMoment(3);
  }

  /** The fourth central moment over σ⁴: 3 for Gaussian noise, more for an intermittent field. */
  public static double flatness(Field field) {
    return new Distribution(field).standardMoment(4);
  }

  /**
   * The probability density of a field's values, in equal bins over their range. Columns: {@code
   * value} at the bin's centre, {@code density}, and the {@code gaussian} of the same mean and σ.
   */
  public static Table pdf(Field field, int bins) {
    return new Distribution(field).density(bins);
  }

  /**
   * The mean of δu<sup>order</sup> over the grid, where δu = u(x + r) − u(x) and r points along an
   * axis. Column {@code r} runs from one spacing to half the side.
   *
   * <p>A scalar gives column {@code increment}. A vector gives {@code longitudinal}, of its
   * component along the axis, and {@code transverse}, the mean over the others. Each has a twin,
   * such as {@code absolute_increment}, with |δu| for δu. An order that is not whole gives only
   * these. For a 2D flow, pass its {@link #velocity}.
   */
  public static Table structureFunction(Field field, double order, int axis) {
    return StructureFunction.of(field, order, axis);
  }

  /** The mean of the {@link #spectra} of several flows on one grid, such as a run's snapshots. */
  public static Table meanSpectra(List<Field> flows) {
    return Shells.mean(flows, flow -> of(flow).spectra());
  }

  /** The energy ½‖u‖². */
  public double energy() {
    return Sums.of(sums.energy());
  }

  /** The enstrophy ½‖ω‖²; on a line, ½‖∂u/∂x‖². Viscosity takes energy at 2ν times this. */
  public double enstrophy() {
    return Sums.of(sums.enstrophy());
  }

  /** The palinstrophy ½‖∇ω‖². Viscosity takes enstrophy at 2ν times this. */
  public double palinstrophy() {
    return sums.palinstrophy();
  }

  /** The helicity, the mean of u·ω, which is zero except in 3D. */
  public double helicity() {
    return Sums.of(sums.helicity());
  }

  /** The velocity; from a vorticity, by the Biot-Savart law and with zero mean. */
  public Field velocity() {
    return isVorticity() ? FieldAccess.wrap(Kinematics.biotSavart(modes)) : field;
  }

  /** The vorticity ∇ × u, whose mean is zero: a scalar in 2D, a vector in 3D. */
  public Field vorticity() {
    requireTwoAxes("vorticity");
    if (!isVorticity()) {
      Field curl = FieldAccess.wrap(Kinematics.curl(modes));
      return dimension == 3 ? FieldAccess.withMeaning(curl, Meaning.VORTICITY) : curl;
    }
    double mean = meanVorticity();
    return mean == 0 ? field : field.map(value -> value - mean);
  }

  /** Δω, which weighs small scales so heavily that it shows truncation noise long before ω does. */
  public Field vorticityLaplacian() {
    return vorticity().laplacian();
  }

  /** The divergence ∇·u. */
  public Field divergence() {
    return FieldAccess.wrap(Kinematics.divergence(velocityModes()));
  }

  /**
   * The stream function ψ of a 2D flow, with zero mean: ω = Δψ, u = −∂ψ/∂y and v = ∂ψ/∂x. A mean
   * velocity has no periodic ψ, so it is left out, with a notice.
   */
  public Field streamFunction() {
    if (dimension != 2) {
      throw new IllegalArgumentException(
          "Only a 2D flow has a stream function, and this one is on "
              + field.grid()
              + ". Look at its velocity() instead.");
    }
    if (sums.energy()[0] > NEGLIGIBLE * energy()) {
      Notices.onceForCaller(
          "stream function of a mean flow",
          "This flow has a mean velocity (U, V), whose stream function V x − U y is not periodic"
              + " and is left out. The contours are the streamlines seen moving with the mean.");
    }
    return FieldAccess.wrap(
        Kinematics.streamFunction(isVorticity() ? modes : Kinematics.curl(modes)));
  }

  /**
   * The pressure over the density, with zero mean: Δp = −∇·(u·∇u) for the divergence-free part of
   * the velocity. Its modes are free of aliasing. They reach twice as far as the flow's, and those
   * beyond the grid are left out: {@link Field#resample(int...) resample} the flow first for all.
   */
  public Field pressure() {
    requireTwoAxes("pressure");
    return FieldAccess.wrap(Pressure.of(modes));
  }

  /**
   * Q = ½(|Ω|² − |S|²) at each grid point, where Ω and S are the antisymmetric and symmetric parts
   * of ∇u. It is positive in vortices, and Δp/2 in a flow without divergence.
   */
  public Field qCriterion() {
    requireTwoAxes("Q criterion");
    return Kinematics.qCriterion(velocityModes());
  }

  /**
   * Columns {@code k}, {@code energy}, {@code enstrophy} and, in 3D, {@code helicity}. Each adds up
   * to the quantity of its name.
   */
  public Table spectra() {
    Table table =
        Shells.table("spectra", "energy", sums.energy())
            .addColumns(DoubleColumn.create("enstrophy", sums.enstrophy()));
    return dimension == 3
        ? table.addColumns(DoubleColumn.create("helicity", sums.helicity()))
        : table;
  }

  /**
   * Columns {@code k}, from 1, and {@code compensated}: k<sup>power</sup> E(k), which is flat where
   * the energy spectrum falls as k<sup>−power</sup>. Kolmogorov's power is {@code 5.0 / 3}.
   */
  public Table compensatedSpectrum(double power) {
    if (!Double.isFinite(power)) {
      throw new IllegalArgumentException("The power must be finite, not " + power + ".");
    }
    double[] values = sums.energy();
    // Both k and E(k) are per unit length here, so that Kolmogorov's constant can be read off.
    double unit = Shells.width(modes.modes());
    Arrays.setAll(values, k -> Math.pow(unit * k, power) * values[k] / unit);
    return Shells.table("compensated spectrum", "compensated", values).dropRows(0);
  }

  /**
   * Columns {@code k}, {@code energy} and, in 2D, {@code enstrophy}: the rate at which advection
   * carries each from shells up to k to those beyond. Only the divergence-free part of a 2D or 3D
   * velocity counts.
   */
  public Table flux() {
    Transfer transfer = new Transfer(dimension == 1 ? modes : Kinematics.solenoidalVelocity(modes));
    Table table = Shells.table("flux", "energy", transfer.energyFlux());
    return dimension == 2
        ? table.addColumns(DoubleColumn.create("enstrophy", transfer.enstrophyFlux()))
        : table;
  }

  /** The rate ε = ν‖ω‖² at which the viscosity {@code nu} takes energy. */
  public double dissipation(double nu) {
    return 2 * Checks.usuallyPositive(nu, "The viscosity") * enstrophy();
  }

  /** u′, the root mean square of one component of the velocity about its mean. */
  public double rmsVelocity() {
    return Math.sqrt(2 * fluctuatingEnergy() / dimension);
  }

  /**
   * The integral scale ℓ = c Σ(E/k)/ΣE, summed over modes. With c = 3π/4 in 3D and 2 in 2D it is
   * the longitudinal correlation length of isotropic flow; on a line c = π/2.
   */
  public double integralScale() {
    requireMotion();
    return CORRELATION[dimension - 1] * sums.energyOverK() / fluctuatingEnergy();
  }

  /** The turnover time of the large eddies, τ = ℓ/u′. */
  public double turnoverTime() {
    return integralScale() / rmsVelocity();
  }

  /** The Taylor microscale λ = u′ √(c/‖ω‖²), with c = 15 in 3D, 8 in 2D and 1 on a line. */
  public double taylorScale() {
    requireMotion();
    return rmsVelocity() * Math.sqrt(ISOTROPY[dimension - 1] / (2 * enstrophy()));
  }

  /** The Reynolds number R<sub>λ</sub> = u′λ/ν. */
  public double taylorReynolds(double nu) {
    return rmsVelocity() * taylorScale() / Checks.positive(nu, "The viscosity");
  }

  /**
   * The length η at which viscosity takes over: Kolmogorov's (ν³/ε)<sup>1/4</sup>. In 2D, where it
   * is enstrophy that cascades, Kraichnan's (ν²/‖∇ω‖²)<sup>1/6</sup>.
   */
  public double dissipationScale(double nu) {
    Checks.positive(nu, "The viscosity");
    requireMotion();
    return dimension == 2
        ? Math.pow(nu * nu / (2 * palinstrophy()), 1.0 / 6)
        : Math.pow(nu * nu / (2 * enstrophy()), 1.0 / 4);
  }

  /**
   * k<sub>max</sub>·η, for the cutoff ⌊(N − 1)/3⌋ of the two-thirds rule, along the axis where that
   * is the smallest wavenumber. A viscous flow counts as resolved from about 1.
   */
  public double kMaxEta(double nu) {
    double kMax = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < dimension; axis++) {
      int cutoff = (field.grid().size(axis) - 1) / 3;
      kMax = Math.min(kMax, modes.modes().unit(axis) * cutoff);
    }
    return kMax * dissipationScale(nu);
  }

  @Override
  public String toString() {
    return "Flow on "
        + field.grid()
        + ": energy "
        + Numbers.brief(energy())
        + ", enstrophy "
        + Numbers.brief(enstrophy())
        + (dimension == 3 ? ", helicity " + Numbers.brief(helicity()) : "");
  }

  private boolean isVorticity() {
    return field.components() < dimension;
  }

  private Spectrum velocityModes() {
    return isVorticity() ? Kinematics.biotSavart(modes) : modes;
  }

  /** The mean of a field that was given as a vorticity, or 0 if it is only round-off. */
  private double meanVorticity() {
    double mean = isVorticity() ? modes.re(0, 0, 0, 0) : 0;
    return mean * mean > ROUND_OFF * enstrophy() ? mean : 0;
  }

  private void tellWhatNoFlowHas() {
    double mean = meanVorticity();
    if (mean * mean > NEGLIGIBLE * enstrophy()) {
      Notices.onceForCaller(
          "mean vorticity",
          "This vorticity has a mean of "
              + Numbers.significant(mean, 3)
              + ", which no periodic flow has. It is measured without its mean, as a run takes it.");
    }
    if (sums.divergentEnergy() > NEGLIGIBLE * energy()) {
      Notices.onceForCaller(
          "divergent velocity",
          "This velocity is not divergence-free. Its divergent part, which a run drops, holds "
              + Numbers.significant(100 * sums.divergentEnergy() / energy(), 3)
              + " % of the energy. It counts in the energy and the scales, but not in the"
              + " enstrophy, dissipation or flux."
              + (dimension == 3
                  ? " If the field is a vorticity w, pass its velocity: Fields.evaluate(\"-curl(invlap(w))\", Map.of(\"w\", w))."
                  : ""));
    }
  }

  private double fluctuatingEnergy() {
    return Arrays.stream(sums.energy()).skip(1).sum();
  }

  private void requireMotion() {
    if (fluctuatingEnergy() == 0) {
      throw new IllegalArgumentException(
          "This flow is uniform or at rest, so it has no scales of length or time.");
    }
  }

  private void requireTwoAxes(String what) {
    if (dimension == 1) {
      throw new IllegalArgumentException(
          "A flow on a line has no " + what + ". Its gradient is field.derivative(0).");
    }
  }
}
