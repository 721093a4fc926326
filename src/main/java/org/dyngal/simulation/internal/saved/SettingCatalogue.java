package org.dyngal.simulation.internal.saved;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.dyngal.equation.Burgers;
import org.dyngal.equation.ConservationLaw;
import org.dyngal.equation.Equation;
import org.dyngal.equation.Flow2D;
import org.dyngal.equation.Flow3D;
import org.dyngal.equation.Forcing;
import org.dyngal.equation.Symbol;
import org.dyngal.equation.internal.FieldSettings;
import org.dyngal.equation.internal.Pde;
import org.dyngal.equation.internal.law.Law;
import org.dyngal.equation.internal.written.EquationLaw;
import org.dyngal.field.internal.Checks;
import org.dyngal.internal.setting.Setting;
import org.dyngal.projector.Cvs;
import org.dyngal.projector.Projector;
import org.dyngal.projector.Pruning;
import org.dyngal.projector.Relative;
import org.dyngal.projector.Removal;
import org.dyngal.projector.Threshold;
import org.dyngal.wavelet.Wavelet;

/**
 * Builds a setting from its data. The names of the kinds and of their parameters are part of the
 * file format, so they never change; the methods that they lead to may.
 */
public final class SettingCatalogue {
  /** Refining a filter takes a time cubic in its taps. The longest tabulated one has 102. */
  public static final int MOST_TAPS = 512;

  private SettingCatalogue() {}

  /** The setting, or an {@link IllegalArgumentException} that says why the data give none. */
  public static <T> T build(Setting data, Class<T> type) {
    Object setting = Checks.trustingZeros(() -> any(data));
    if (!type.isInstance(setting)) {
      throw new IllegalArgumentException(data.kind() + " is another kind of thing");
    }
    return type.cast(setting);
  }

  private static Object any(Setting s) {
    return switch (s.kind()) {
      case "equation" ->
          chain(start(s.get("start", Setting.class)), s.list("terms"), SettingCatalogue::withTerm);
      case "symbol" ->
          chain(
              symbol(s.get("start", Setting.class)),
              s.list("operations"),
              SettingCatalogue::operated);
      case "constant energy" -> Forcing.constantEnergy(s.number("energy"), s.number("below"));
      case "constant power" -> Forcing.constantPower(s.number("power"), s.number("below"));
      case "random" ->
          Forcing.random(
              s.number("power"), s.number("from"), s.number("to"), s.get("seed", Long.class));
      case "Burgers law" -> ConservationLaw.burgers();
      case "shallow water" -> ConservationLaw.shallowWater(s.number("gravity"));
      case "gas" -> ConservationLaw.gas(s.number("gamma"));
      case "extended law" -> extended(part(s, "law", Law.class), s);
      case "equation law" ->
          new EquationLaw(
              part(s, "equation", Pde.class),
              IntStream.of(wholes(s, "components")).boxed().toList());
      case "haar" -> Wavelet.haar();
      case "daubechies" -> Wavelet.daubechies(s.whole("taps"));
      case "symlet" -> Wavelet.symlet(s.whole("taps"));
      case "coiflet" -> Wavelet.coiflet(s.whole("taps"));
      case "meyer" -> Wavelet.meyer();
      case "shannon" -> Wavelet.shannon();
      case "kingslets" -> s.has("taps") ? Wavelet.kingslets(s.whole("taps")) : Wavelet.kingslets();
      case "orthonormal" -> Wavelet.orthonormal(taps(s));
      case "iterative" -> Threshold.iterative(s.number("q"));
      case "fixed" -> Threshold.fixed(s.number("epsilon"));
      case "universal" -> Threshold.universal(s.whole("iterations"));
      case "keeping" -> Threshold.keeping(s.number("share"));
      case "CVS" -> cvs(s);
      case "pruning" ->
          Pruning.of(part(s, "wavelet", Wavelet.class))
              .withRatio(s.number("ratio"))
              .keeping(s.number("share"));
      case "mode removal" ->
          Removal.fourierMode(wholes(s, "indices")).during(s.number("from"), s.number("to"));
      case "wavelet removal" ->
          Removal.waveletCoefficient(
                  part(s, "wavelet", Wavelet.class), s.whole("scale"), wholes(s, "indices"))
              .withOrientation(s.whole("orientation"))
              .during(s.number("from"), s.number("to"));
      case "exponential filter" ->
          Projector.exponentialFilter(s.number("strength"), s.whole("order"));
      default -> throw unknown(s);
    };
  }

  /** A law with the bed, the terms and the entropy of an extended one. */
  public static Law extended(Law base, Setting s) {
    Setting bed = s.get("bed", Setting.class);
    String height = bed.get("text", String.class);
    ConservationLaw whole =
        chain(
            height.isEmpty() ? base : base.bed(height, parameters(bed)),
            s.list("terms"),
            (law, terms) -> law.plus(terms.get("text", String.class), parameters(terms)));
    return Law.of(s.has("entropy") ? whole.entropy(s.get("entropy", String.class)) : whole);
  }

  private static Map<String, Object> parameters(Setting text) {
    Map<String, Object> values = new HashMap<>();
    text.list("parameters")
        .forEach(
            p ->
                values.put(
                    p.get("name", String.class),
                    p.kind().equals("field parameter")
                        ? FieldSettings.field(p)
                        : p.number("value")));
    return values;
  }

  private static Equation start(Setting s) {
    return switch (s.kind()) {
      case "inviscid flow" ->
          List.of(Burgers.inviscid(), Flow2D.euler(), Flow3D.euler()).get(dimension(s) - 1);
      case "viscous flow" ->
          switch (dimension(s)) {
            case 1 -> Burgers.viscous(s.number("nu"));
            case 2 -> Flow2D.navierStokes(s.number("nu"));
            default -> Flow3D.navierStokes(s.number("nu"));
          };
      case "named" -> Equation.named(s.get("name", String.class));
      case "text" -> Equation.parse(s.get("text", String.class), parameters(s));
      case "law" -> Pde.of(part(s, "law", Law.class), dimension(s));
      default -> throw unknown(s);
    };
  }

  private static Equation withTerm(Equation equation, Setting s) {
    return switch (s.kind()) {
      case "linear" -> equation.linear(part(s, "symbol", Symbol.class));
      case "advection" -> equation.advectedBy(symbols(s, "velocity"));
      case "product" -> equation.product(part(s, "outer", Symbol.class), symbols(s, "factors"));
      case "degree" -> equation.dealiasedForDegree(s.whole("degree"));
      case "entropy" -> equation.entropy(s.get("text", String.class));
      case "viscosity" -> equation.viscosity(s.number("nu"));
      case "hyperviscosity" -> equation.hyperviscosity(s.number("nu"), s.whole("order"));
      case "spectral viscosity" -> equation.spectralViscosity(s.number("nu"), s.number("onset"));
      case "drag" -> equation.drag(s.number("rate"));
      case "Voigt" -> equation.voigt(s.number("alpha"));
      case "forcing" -> equation.forced(part(s, "forcing", Forcing.class));
      case "steady force" -> equation.bodyForce(FieldSettings.field(s));
      case "written force" -> equation.bodyForce(s.get("text", String.class));
      case "mean flow" -> equation.meanFlow(s.number("u"), s.number("v"));
      case "passive scalar" ->
          equation.passiveScalar(s.get("name", String.class), s.number("diffusivity"));
      default -> throw unknown(s);
    };
  }

  private static Symbol symbol(Setting s) {
    return switch (s.kind()) {
      case "constant" -> Symbol.constant(s.number("value"));
      case "dx" -> Symbol.dx();
      case "dy" -> Symbol.dy();
      case "Laplacian" -> Symbol.laplacian();
      case "fractional Laplacian" -> Symbol.fractionalLaplacian(s.number("s"));
      default -> throw unknown(s);
    };
  }

  private static Symbol operated(Symbol symbol, Setting s) {
    return switch (s.kind()) {
      case "plus" -> symbol.plus(part(s, "symbol", Symbol.class));
      case "minus" -> symbol.minus(part(s, "symbol", Symbol.class));
      case "times" -> symbol.times(part(s, "symbol", Symbol.class));
      case "scaled" -> symbol.times(s.number("factor"));
      case "power" -> symbol.pow(s.whole("power"));
      default -> throw unknown(s);
    };
  }

  private static Cvs cvs(Setting s) {
    Cvs cvs =
        Cvs.of(part(s, "wavelet", Wavelet.class))
            .withThreshold(part(s, "threshold", Threshold.class));
    Cvs zoned = s.whole("safety_zone") != 0 ? withZone(cvs, s) : cvs.withoutSafetyZone();
    return s.whole("at_every_stage") != 0 ? zoned.atEveryStage() : zoned;
  }

  private static Cvs withZone(Cvs cvs, Setting s) {
    if (!s.has("relatives")) {
      return cvs.withSafetyZone();
    }
    Relative[] relatives =
        Arrays.stream(s.get("relatives", String.class).split(" ", -1))
            .map(Relative::valueOf)
            .toArray(Relative[]::new);
    return cvs.withSafetyZone(relatives[0], relatives);
  }

  private static double[] taps(Setting s) {
    double[] taps = s.get("low_pass", double[].class);
    if (taps.length > MOST_TAPS) {
      throw new IllegalArgumentException("a filter has more than " + MOST_TAPS + " taps");
    }
    return taps;
  }

  private static <T> T chain(T first, List<Setting> links, BiFunction<T, Setting, T> link) {
    T value = first;
    for (Setting next : links) {
      value = link.apply(value, next);
    }
    return value;
  }

  private static <T> T part(Setting s, String name, Class<T> type) {
    return build(s.get(name, Setting.class), type);
  }

  private static Symbol[] symbols(Setting s, String name) {
    return s.list(name).stream().map(item -> build(item, Symbol.class)).toArray(Symbol[]::new);
  }

  private static int[] wholes(Setting s, String name) {
    return Arrays.stream(s.get(name, double[].class)).mapToInt(value -> (int) value).toArray();
  }

  private static int dimension(Setting s) {
    if (s.whole("dimension") < 1 || s.whole("dimension") > 3) {
      throw new IllegalArgumentException("no flow has " + s.whole("dimension") + " dimensions");
    }
    return s.whole("dimension");
  }

  private static IllegalArgumentException unknown(Setting s) {
    return new IllegalArgumentException("it does not know the kind \"" + s.kind() + "\"");
  }
}
