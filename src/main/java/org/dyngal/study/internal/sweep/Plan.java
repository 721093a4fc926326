package org.dyngal.study.internal.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.dyngal.internal.hash.Builds;
import org.dyngal.internal.hash.Digest;
import org.dyngal.study.internal.closure.Fingerprint;
import org.jspecify.annotations.Nullable;

/**
 * The cases of a sweep in the order of the table, with the keys by which they are recognised.
 *
 * @param key the fingerprint of the experiment, which names its folder
 * @param doubt why another JVM would get other keys, if it would
 * @param unseen why a kept case with the same key may be out of date, if it may
 */
public record Plan(String key, List<Task> tasks, @Nullable String doubt, @Nullable String unseen) {
  private static final int MOST_CASES = 1_000_000;

  /** Every wanted combination, the last axis varying fastest. */
  public static Plan of(
      List<SweptParameter> axes, Predicate<Map<String, Object>> wanted, Object experiment) {
    Fingerprint code = Fingerprint.of(experiment, experiment.getClass());
    List<Fingerprint> all = new ArrayList<>(List.of(code));
    List<List<String>> hashes = new ArrayList<>();
    long count = 1;
    for (SweptParameter axis : axes) {
      count *= axis.values().size();
      if (count > MOST_CASES) {
        throw new IllegalArgumentException(
            "A sweep can have a million cases at most. Loop over a parameter inside the experiment,"
                + " and return a table.");
      }
      List<Fingerprint> values = axis.values().stream().map(code::ofParameter).toList();
      all.addAll(values);
      hashes.add(values.stream().map(Fingerprint::hex).toList());
    }
    List<Task> tasks = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      Task task = task(axes, hashes, index, (int) count);
      if (wanted.test(task.values())) {
        tasks.add(task);
      }
    }
    if (tasks.isEmpty()) {
      throw new IllegalArgumentException(
          "No case passes the condition given to where(). Relax it.");
    }
    List<String> names = axes.stream().map(SweptParameter::name).sorted().toList();
    String key = new Digest().add(Builds.ofDyngal(), code.hex()).add(names.toArray()).hex();
    return new Plan(key, tasks, first(all, Fingerprint::doubt), first(all, Fingerprint::unseen));
  }

  private static @Nullable String first(
      List<Fingerprint> all, Function<Fingerprint, Optional<String>> reason) {
    return all.stream().flatMap(reason.andThen(Optional::stream)).findFirst().orElse(null);
  }

  private static Task task(
      List<SweptParameter> axes, List<List<String>> hashes, int index, int count) {
    Map<String, Object> labels = new LinkedHashMap<>();
    Map<String, Object> values = new LinkedHashMap<>();
    Map<String, String> identity = new TreeMap<>();
    int stride = count;
    for (int a = 0; a < axes.size(); a++) {
      SweptParameter axis = axes.get(a);
      stride /= axis.values().size();
      int i = index / stride % axis.values().size();
      labels.put(axis.name(), axis.labels().get(i));
      values.put(axis.name(), axis.values().get(i));
      identity.put(axis.name(), hashes.get(a).get(i) + axis.labels().get(i));
    }
    return new Task(new Digest().add(identity.values().toArray()).hex(), labels, values);
  }
}
