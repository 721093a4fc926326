package org.dyngal.paper;

import java.util.List;
import java.util.Map;
import org.dyngal.projector.Cvs;
import org.dyngal.wavelet.Wavelet;

/** The filters of the paper's figure 6, under the names that the {@link Reference} gives them. */
final class Filters {
  static final Map<String, Cvs> BY_NAME =
      Map.of(
          "kingslets", Cvs.of(Wavelet.kingslets()),
          "shannon", Cvs.of(Wavelet.shannon()),
          "meyer", Cvs.of(Wavelet.meyer()),
          "daubechies", Cvs.of(Wavelet.daubechies(12)),
          "shannon-without-zone", Cvs.of(Wavelet.shannon()).withoutSafetyZone());

  static final List<String> NAMES = BY_NAME.keySet().stream().sorted().toList();

  private Filters() {}
}
