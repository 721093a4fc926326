package org.dyngal.simulation.internal.fourier;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dyngal.projector.internal.FilterFactory;
import org.jspecify.annotations.Nullable;

/**
 * Which projector acts on which field.
 *
 * @param general the one for every field that has none of its own, if any
 * @param chosen those of single fields, by name
 */
public record Projectors(@Nullable FilterFactory general, Map<String, FilterFactory> chosen) {
  public static final Projectors NONE = new Projectors(null, Map.of());

  public static Projectors forAll(FilterFactory projector) {
    return new Projectors(projector, Map.of());
  }

  public Projectors with(String field, FilterFactory projector) {
    Map<String, FilterFactory> more = new TreeMap<>(chosen);
    more.put(field, projector);
    return new Projectors(general, more);
  }

  public @Nullable FilterFactory of(String field) {
    return chosen.containsKey(field) ? chosen.get(field) : general;
  }

  /** The words that follow an equation of these fields, for people. */
  String describe(List<String> fields) {
    Map<String, List<String>> byText = new LinkedHashMap<>();
    for (String field : fields) {
      if (of(field) != null) {
        byText.computeIfAbsent(String.valueOf(of(field)), unused -> new ArrayList<>()).add(field);
      }
    }
    return byText.entrySet().stream()
        .map(
            each ->
                " with "
                    + each.getKey()
                    + (each.getValue().equals(fields)
                        ? ""
                        : " on " + String.join(", ", each.getValue())))
        .collect(Collectors.joining(" and"));
  }
}
